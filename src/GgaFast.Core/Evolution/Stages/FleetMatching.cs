using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Population;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Brings each new individual down to the best plan's number of vehicles, from a start of its own. Which routes a plan has
/// lost decides much of its cost, and no annealing undoes that choice once the rest are full. So each individual makes it anew.
/// </summary>
internal sealed class FleetMatching(
    TaskPlanner planner,
    FastSizing sizing,
    InsertionAttempts insertion,
    InitialPopulation initialPopulation
) : IStage, IRemembers
{
    /// <summary>The most of a cohort's time that goes to this. Members that are still behind then become copies of the best plan.</summary>
    private const double MostOfCohortsTime = 0.3;

    /// <summary>Annealing follows, so cost need only keep the routes from tangling.</summary>
    private const double Temperature = 3;

    private readonly Island island = planner.Island;
    private readonly List<int> behind = [];

    /// <summary>The progress at which the present cohort goes on as it is.</summary>
    private double givesUpAt;

    public bool TrySelect(Generation generation)
    {
        bool hasFleetToMatch = sizing.PacksRoutes && island.BestScore.Missing == 0;
        if (!hasFleetToMatch || !initialPopulation.AwaitsCohort || planner.Deadline.Passed)
            return false;

        Segment cohort = initialPopulation.Cohort;
        behind.Clear();
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
        {
            if (!island.Population.Holds(individual))
                Begin(individual, generation);
            if (island.LacksBestFleet(individual))
                behind.Add(individual);
        }

        return behind.Count > 0 && generation.Progress < givesUpAt;
    }

    public void PlanTasks(Generation generation)
    {
        behind.ForEach(CutDownIfComplete);
        int attempts = Math.Max(generation.TasksAtOnce, behind.Count);
        int steps = (int)(generation.Steps / attempts);
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            int individual = behind[attempt % behind.Count];
            int vehicles = Math.Max(island.Population[individual].RouteCount, island.BestPlan.RouteCount);
            insertion.PlanAttempt(individual, vehicles, steps, Temperature, generation.Random.Fork(attempt));
        }
    }

    public void Replace(Generation generation)
    {
        foreach (int individual in behind)
            insertion.TakeBestAttempt(individual);
    }

    public void Save(List<long> memory) => memory.Add(BitConverter.DoubleToInt64Bits(givesUpAt));

    public void Restore(Queue<long> memory) => givesUpAt = BitConverter.Int64BitsToDouble(memory.Dequeue());

    private void Begin(int individual, Generation generation)
    {
        initialPopulation.Start([individual], generation.Random.Fork(-1).Fork);
        double budgetLeft = 1 - generation.Progress;
        double cohortsTime = budgetLeft * sizing.AnnealingEnd / initialPopulation.CohortsLeft;
        givesUpAt = generation.Progress + (MostOfCohortsTime * cohortsTime);
    }

    /// <summary>The first routes go easily and the last ones hard, so half of the surplus goes at a time.</summary>
    private void CutDownIfComplete(int individual)
    {
        if (island.Population.Scores[individual].Missing > 0)
            return;

        PlanView plan = island.Population[individual];
        int surplus = plan.RouteCount - island.BestPlan.RouteCount;
        island.Store(individual, InsertionAttempts.CutDown(plan, island.BestPlan.RouteCount + (surplus / 2)));
    }
}
