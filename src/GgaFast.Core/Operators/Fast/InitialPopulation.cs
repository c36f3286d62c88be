using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Scaling;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Makes the island's individuals, each annealed from a start of its own. They are cooled one cohort after another, and a
/// cohort is no larger than it takes to occupy every lane, so the first good plan comes early.
/// </summary>
internal sealed class InitialPopulation(TaskPlanner planner, FastSizing sizing, RouteMinimisation minimisation)
    : IStage,
        IRemembers
{
    /// <summary>
    /// In costs per visit. A hotter start finds better structures and wastes more steps; recombination does the last of the
    /// cooling if it follows.
    /// </summary>
    private const double Hot = 3.5;
    private const double Cold = 0.04;
    private const double ColdBeforeRecombination = 0.1;

    private readonly Island island = planner.Island;

    /// <summary>How many of the island's own individuals are finished.</summary>
    private int finished;

    /// <summary>How far the present cohort has cooled, from 0 to 1.</summary>
    private double cooled;
    private bool adopted;

    private Segment Cohort => new(island.Own.Lower + finished, Math.Min(sizing.Cohort, island.Own.Count - finished));

    /// <summary>The individuals came from a checkpoint, and need no annealing if its run was past this stage.</summary>
    public void Adopt() => adopted = true;

    public bool TrySelect(Generation generation)
    {
        if (adopted && generation.Progress >= sizing.AnnealingEnd)
            finished = island.Own.Count;
        adopted = false;
        return finished < island.Own.Count;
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
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
            RouteGroups.Split(
                planner,
                individual,
                island.Population[individual],
                sizing.Groups(cohort.Count),
                ref random
            );

        TaskMode mode = cooled == 1 ? TaskMode.Improve : TaskMode.Anneal;
        foreach (MutationTask task in planner.Tasks.From(0))
        {
            int share = (int)(steps * task.Input.View.Size / cohort.Count / planner.Problem.Customers) + 2;
            ulong key = ((ulong)random.Bits() << 32) + random.Bits();
            planner.Configure(task, mode, share, hot, cold, new(key));
            task.MayEndEarly = hot < 1.25 * cold;
        }
    }

    public void Replace(Generation generation)
    {
        Segment cohort = Cohort;
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
        {
            IEnumerable<MutationTask> own = planner.Tasks.Where(task => task.Individual == individual);
            island.Store(individual, planner.Merger.Merge(island.Population[individual], own));
        }

        if (cooled == 1)
        {
            finished += cohort.Count;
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

    private double Temperature() => Annealing.Between(Hot, sizing.Recombines ? ColdBeforeRecombination : Cold, cooled);

    /// <summary>Cools the cohort by one generation's share of the steps that are left for it, and returns that share.</summary>
    private double Cool(Generation generation)
    {
        int cohortsLeft = FastSizing.DivideUp(island.Own.Count - finished, sizing.Cohort);
        double stepsLeft = Math.Max(
            1,
            generation.StepsUntil(sizing.AnnealingEnd) * (1 - cooled) / (cohortsLeft - cooled)
        );

        // A cohort ends with a whole generation, not with a sliver of one.
        double steps =
            stepsLeft < 1.3 * generation.Steps ? Math.Max(stepsLeft, generation.Steps / 4) : generation.Steps;
        cooled = steps >= stepsLeft ? 1 : cooled + ((1 - cooled) * steps / stepsLeft);
        return steps;
    }

    /// <summary>A new start is the most diverse. Where it cannot match the best plan's fleet, the best plan is reheated instead.</summary>
    private void StartCohort(Segment cohort, RandomStream random)
    {
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
        {
            if (
                !island.Population.Holds(individual)
                && !planner.Problem.FewestVehiclesFirst
                && !planner.Deadline.Passed
            )
                GreedyStart.Build(planner, individual, random.Fork(individual));
            if (island.Population.Scores[individual] with { Cost = 0 } > island.BestScore with { Cost = 0 })
                island.Copy(individual, island.Best);
        }
    }
}
