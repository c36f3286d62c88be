using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Makes the island's individuals, each annealed from a start of its own. They are cooled one cohort after another, and a
/// cohort is no larger than it takes to occupy the hardware, so the first good plan comes early.
/// </summary>
internal sealed class InitialPopulation(TaskPlanner planner, FastSizing sizing, RouteMinimisation minimisation) : IStage
{
    /// <summary>
    /// A cohort ends with a whole generation, not with a sliver of one: its last may be this many times the usual length.
    /// </summary>
    private const double LongestLastGeneration = 1.3;

    private readonly Island island = planner.Island;
    private readonly Tuning tuning = planner.Tuning;
    private readonly Starts starts = new(planner, sizing);

    /// <summary>How many of the island's own individuals are finished. If this stage is off, all count as such.</summary>
    private int finished = planner.Tuning[StageParameters.InitialPopulation] ? 0 : planner.Island.Own.Count;

    /// <summary>How far the present cohort has cooled, from 0 to 1.</summary>
    private double cooled;
    private bool adopted;

    public Switch Switch => StageParameters.InitialPopulation;

    /// <summary>Whether any plan has been cooled to the end.</summary>
    public bool HasResult => finished > 0;

    public bool IsComplete => finished >= island.Own.Count;

    /// <summary>Whether the next cohort has yet to begin cooling.</summary>
    public bool AwaitsCohort => cooled == 0 && !IsComplete;

    public Segment Cohort => new(island.Own.Lower + finished, Math.Min(sizing.Cohort, island.Own.Count - finished));

    /// <summary>
    /// The individuals that are annealed. Islands that share a population are all about as far with their own parts of it.
    /// </summary>
    public IEnumerable<int> Finished =>
        Enumerable
            .Range(0, island.Size)
            .Where(individual => individual % island.Own.Count < finished)
            .Where(island.Population.Holds);

    /// <summary>The present cohort counts among them.</summary>
    private int CohortsLeft => FastSizing.DivideUp(island.Own.Count - finished, sizing.Cohort);

    /// <summary>Once a cohort is finished, some generations go to the best individual, for the run may be stopped.</summary>
    private bool HasInterludes => tuning[StageParameters.Recombination];

    private int InterludePeriod => tuning[PopulationParameters.InterludePeriod];

    /// <summary>The individuals came from a checkpoint, and need no annealing if its run was past this stage.</summary>
    public void Adopt() => adopted = true;

    /// <summary>About the share of the budget that each cohort from the present one on may take.</summary>
    public double TimeOfCohort(Generation generation) => (1 - generation.Progress) * sizing.AnnealingEnd / CohortsLeft;

    /// <summary>The share that is left of the time after the annealing; 1 until then.</summary>
    public double TimeLeftAfterAnnealing(Generation generation)
    {
        double progress = generation.After(minimisation.EndedAt).Progress;
        return Math.Clamp((1 - progress) / (1 - sizing.AnnealingEnd), 0, 1);
    }

    public bool TrySelect(Generation generation)
    {
        if (adopted && generation.Progress >= sizing.AnnealingEnd)
            finished = island.Own.Count;
        adopted = false;
        bool isInterlude = HasInterludes && HasResult && generation.Number % InterludePeriod == 0;
        return !IsComplete && !isInterlude;
    }

    public void PlanTasks(Generation generation)
    {
        RandomStream random = generation.Random;
        Segment cohort = Cohort;
        if (cooled == 0)
            StartCohort(cohort, random.Fork(-1));

        if (tuning[StageParameters.Annealing])
            PlanAnnealing(generation, cohort, random);
        else
            cooled = 1;
    }

    public void Replace(Generation generation)
    {
        var results = planner.Tasks.Where(task => task.Succeeded).GroupBy(task => task.Individual, task => task.Output);
        long gain = 0;
        foreach (Mutant mutant in planner.Merge(results))
        {
            gain += island.Population.Scores[mutant.Individual].Cost - mutant.Score.Cost;
            island.Store(mutant.Individual, mutant.Plan.View, mutant.Score);
        }

        planner.Profile.AddTasks(StageParameters.Annealing.Name, planner.Tasks, gain);
        if (cooled == 1)
        {
            finished += Cohort.Count;
            cooled = 0;
        }
    }

    public void Save(SavedState state)
    {
        state.PutWhole("initial-population.finished", finished);
        state.PutReal("initial-population.cooled", cooled);
    }

    public void Restore(SavedState state)
    {
        finished = (int)state.Whole("initial-population.finished");
        cooled = state.Real("initial-population.cooled");
    }

    /// <summary>Cuts each member into groups of routes, which share its steps by their sizes.</summary>
    private void PlanAnnealing(Generation generation, Segment cohort, RandomStream random)
    {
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
            task.MayEndEarly = hot < tuning[AnnealingParameters.YieldingRatio] * cold;
        }
    }

    private double Temperature()
    {
        bool willBeCrossed = sizing.Recombines && finished > 0;
        RealParameter cold = willBeCrossed ? AnnealingParameters.ColdBeforeRecombination : AnnealingParameters.Cold;
        return sizing.Cooling.At(cooled, tuning[cold]);
    }

    /// <summary>Cools the cohort by one generation's share of the steps that are left for it, and returns that share.</summary>
    private double Cool(Generation generation)
    {
        int cohortsLeft = CohortsLeft;
        bool sharesTime = HasInterludes && (cohortsLeft > 1 || finished > 0);
        double ownShare = sharesTime ? 1 - (1.0 / InterludePeriod) : 1;
        double stepsLeft =
            ownShare * generation.StepsUntil(sizing.AnnealingEnd) * (1 - cooled) / (cohortsLeft - cooled);
        if (finished == 0 && cohortsLeft > 1)
            stepsLeft = Math.Min(stepsLeft, generation.StepsUntil(sizing.FirstCohortEnd));
        stepsLeft = Math.Max(1, stepsLeft);

        bool isLast = stepsLeft < LongestLastGeneration * generation.Steps;
        double steps = isLast ? Math.Max(stepsLeft, generation.Steps / 4) : generation.Steps;
        cooled = steps >= stepsLeft ? 1 : cooled + ((1 - cooled) * steps / stepsLeft);
        return steps;
    }

    /// <summary>A new start is the most diverse. Where it cannot match the best plan's fleet, the best plan is reheated instead.</summary>
    private void StartCohort(Segment cohort, RandomStream random)
    {
        int[] members = [.. Enumerable.Range(cohort.Lower, cohort.Count)];
        int[] unborn = Array.FindAll(members, individual => !island.Population.Holds(individual));
        if (unborn.Length > 0 && !planner.Problem.FewestVehiclesFirst && !planner.Deadline.Passed)
            starts.Build(unborn, random.Fork);
        foreach (int individual in members.Where(island.LacksBestFleet))
            island.Copy(individual, island.Best);
    }
}
