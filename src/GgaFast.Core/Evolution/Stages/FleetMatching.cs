using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Parameters;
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
) : IStage
{
    private readonly Island island = planner.Island;
    private readonly Starts starts = new(planner, sizing);
    private readonly List<int> behind = [];

    /// <summary>The progress at which the present cohort goes on. Members that are still behind then become copies of the best.</summary>
    private double givesUpAt;

    public Switch Switch => StageParameters.FleetMatching;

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
        int VehiclesOf(int individual) =>
            Math.Max(island.Population[individual].RouteCount, island.BestPlan.RouteCount);
        insertion.PlanAttempts(behind, VehiclesOf, planner.Tuning[StageParameters.MatchingTemperature], generation);
    }

    public void Replace(Generation generation)
    {
        foreach (int individual in behind)
            insertion.TakeBestAttempt(individual);
    }

    public void Save(SavedState state) => state.PutReal("fleet-matching.gives-up-at", givesUpAt);

    public void Restore(SavedState state) => givesUpAt = state.Real("fleet-matching.gives-up-at");

    private void Begin(int individual, Generation generation)
    {
        starts.Build([individual], generation.Random.Fork(-1).Fork);
        double cohortsTime = initialPopulation.TimeOfCohort(generation);
        givesUpAt = generation.Progress + (planner.Tuning[StageParameters.MatchingTimeShare] * cohortsTime);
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
