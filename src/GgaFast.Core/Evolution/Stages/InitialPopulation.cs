using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Makes the island's individuals, each annealed from a start of its own. They are cooled one cohort after another, and a
/// cohort is no larger than it takes to occupy the hardware, so the first good plan comes early.
/// </summary>
internal sealed class InitialPopulation(TaskPlanner planner, FastSizing sizing, RouteMinimisation minimisation)
    : IStage,
        IRemembers
{
    /// <summary>Recombination does the last of the cooling, if it follows.</summary>
    private const double Cold = 0.04;
    private const double ColdBeforeRecombination = 0.12;

    /// <summary>Once a cohort is finished, one generation in so many goes to the best individual, for the run may be stopped.</summary>
    private const int InterludePeriod = 5;

    private readonly Island island = planner.Island;

    /// <summary>How many of the island's own individuals are finished.</summary>
    private int finished;

    /// <summary>How far the present cohort has cooled, from 0 to 1.</summary>
    private double cooled;
    private bool adopted;

    /// <summary>Whether any plan has been cooled to the end.</summary>
    public bool HasResult => finished > 0;

    public bool IsComplete => finished >= island.Own.Count;

    /// <summary>Whether the next cohort has yet to begin cooling.</summary>
    public bool AwaitsCohort => cooled == 0 && !IsComplete;

    /// <summary>The present cohort counts among them.</summary>
    public int CohortsLeft => FastSizing.DivideUp(island.Own.Count - finished, sizing.Cohort);

    public Segment Cohort => new(island.Own.Lower + finished, Math.Min(sizing.Cohort, island.Own.Count - finished));

    /// <summary>The individuals came from a checkpoint, and need no annealing if its run was past this stage.</summary>
    public void Adopt() => adopted = true;

    /// <summary>Islands that share a population are all about as far with their own parts of it.</summary>
    public bool IsFinished(int individual) => individual % island.Own.Count < finished;

    public bool TrySelect(Generation generation)
    {
        if (adopted && generation.Progress >= sizing.AnnealingEnd)
            finished = island.Own.Count;
        adopted = false;
        bool isInterlude = HasResult && generation.Number % InterludePeriod == 0;
        return !IsComplete && !isInterlude;
    }

    /// <summary>Gives each individual the better of two starts. The greedy ones are filled in one batch of tasks.</summary>
    public void Start(int[] individuals, Func<long, RandomStream> randomOf)
    {
        GreedyStart.Build(planner, individuals, randomOf);
        if (!sizing.StartsFromSavings)
            return;

        foreach (int individual in individuals.Where(island.Population.Holds))
            TrySavings(individual, randomOf(individual));
    }

    public void PlanTasks(Generation generation)
    {
        RandomStream random = generation.Random;
        Segment cohort = Cohort;
        if (cooled == 0)
            StartCohort(cohort, random.Fork(-1));

        double hot = Temperature();
        double steps = Cool(generation.After(minimisation.EndedAt));
        double cold = Temperature();
        int[] tasksAtOnce =
        [
            .. Enumerable.Range(0, cohort.Count).Select(member => sizing.TasksOf(member, cohort.Count)),
        ];
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
        {
            int groups = sizing.Groups(tasksAtOnce[individual - cohort.Lower]);
            RouteGroups.Split(planner, individual, island.Population[individual], groups, ref random);
        }

        double stepsOfTask = steps / tasksAtOnce.Sum();

        TaskMode mode = cooled == 1 ? TaskMode.Improve : TaskMode.Anneal;
        foreach (MutationTask task in planner.Tasks.From(0))
        {
            double stepsOfIndividual = stepsOfTask * tasksAtOnce[task.Individual - cohort.Lower];
            int share = (int)(stepsOfIndividual * task.Input.View.Size / planner.Problem.Customers) + 2;
            ulong key = ((ulong)random.Bits() << 32) + random.Bits();
            planner.Configure(task, mode, share, hot, cold, new(key));
            task.MayEndEarly = hot < 1.25 * cold;
        }
    }

    public void Replace(Generation generation)
    {
        var results = planner.Tasks.Where(task => task.Succeeded).GroupBy(task => task.Individual, task => task.Output);
        foreach (Mutant mutant in planner.Merge(results))
            island.Store(mutant.Individual, mutant.Plan.View, mutant.Score);

        if (cooled == 1)
        {
            finished += Cohort.Count;
            cooled = 0;
        }
    }

    public void Save(List<long> memory)
    {
        memory.Add(finished);
        memory.Add(BitConverter.DoubleToInt64Bits(cooled));
    }

    public void Restore(Queue<long> memory)
    {
        finished = (int)memory.Dequeue();
        cooled = BitConverter.Int64BitsToDouble(memory.Dequeue());
    }

    /// <summary>The first individual has the classic savings, and the others vary them.</summary>
    private void TrySavings(int individual, RandomStream random)
    {
        double shape = individual == 0 ? 1 : 0.8 + (0.6 * random.Fraction());
        PlanBuilder? savings = SavingsStart.Build(planner.Problem, planner.Backend, shape, planner.Deadline);
        if (savings is not null && planner.Problem.Score(savings.View) < island.Population.Scores[individual])
            island.Store(individual, savings.View);
    }

    private double Temperature() =>
        sizing.Cooling.At(cooled, sizing.Recombines && finished > 0 ? ColdBeforeRecombination : Cold);

    /// <summary>Cools the cohort by one generation's share of the steps that are left for it, and returns that share.</summary>
    private double Cool(Generation generation)
    {
        int cohortsLeft = CohortsLeft;
        double ownShare = cohortsLeft > 1 || finished > 0 ? 1 - (1.0 / InterludePeriod) : 1;
        double stepsLeft =
            ownShare * generation.StepsUntil(sizing.AnnealingEnd) * (1 - cooled) / (cohortsLeft - cooled);
        if (finished == 0 && cohortsLeft > 1)
            stepsLeft = Math.Min(stepsLeft, generation.StepsUntil(sizing.FirstCohortEnd));
        stepsLeft = Math.Max(1, stepsLeft);

        // A cohort ends with a whole generation, not with a sliver of one.
        double steps =
            stepsLeft < 1.3 * generation.Steps ? Math.Max(stepsLeft, generation.Steps / 4) : generation.Steps;
        cooled = steps >= stepsLeft ? 1 : cooled + ((1 - cooled) * steps / stepsLeft);
        return steps;
    }

    /// <summary>A new start is the most diverse. Where it cannot match the best plan's fleet, the best plan is reheated instead.</summary>
    private void StartCohort(Segment cohort, RandomStream random)
    {
        int[] members = [.. Enumerable.Range(cohort.Lower, cohort.Count)];
        int[] unborn = Array.FindAll(members, individual => !island.Population.Holds(individual));
        if (unborn.Length > 0 && !planner.Problem.FewestVehiclesFirst && !planner.Deadline.Passed)
            Start(unborn, random.Fork);
        foreach (int individual in members.Where(island.LacksBestFleet))
            island.Copy(individual, island.Best);
    }
}
