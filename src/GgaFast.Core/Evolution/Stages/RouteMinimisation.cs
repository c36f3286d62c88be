using GgaFast.Encoded;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Fits the required customers into too few vehicles: those of a start that left some out, or, under the fleet objective,
/// one fewer than the best plan has. All attempts of a generation start from the same plan, and the best goes on.
/// </summary>
internal sealed class RouteMinimisation(TaskPlanner planner, InsertionAttempts insertion) : IStage
{
    private const int NoTarget = -1;

    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly Tuning tuning = planner.Tuning;
    private readonly int capacityBound = planner.Problem.FewestVehicles();

    /// <summary>The number of vehicles being tried; zero before the first attempt.</summary>
    private int target;
    private int fewestMissing;

    /// <summary>The progress at which the attempt began, or last left fewer customers out than ever.</summary>
    private double lastGain;
    private bool isOver;

    public Switch Switch => StageParameters.RouteMinimisation;

    /// <summary>The progress at which this stage gave way to the others.</summary>
    public double EndedAt { get; private set; }

    /// <summary>The share of the budget to go on without a gain. An attempt that is nearly done deserves more.</summary>
    private double Patience =>
        fewestMissing <= tuning[StageParameters.MinimisationClose]
            ? tuning[StageParameters.MinimisationClosePatience]
            : tuning[StageParameters.MinimisationPatience];

    /// <summary>Starts the next attempt if the last one has succeeded, here or on another island.</summary>
    public bool TrySelect(Generation generation)
    {
        if (isOver)
            return false;
        int wanted = NextTarget();
        if (wanted >= capacityBound && wanted > 0 && wanted != target)
            BeginAttempt(wanted, generation);
        bool isAttempting = wanted == target && wanted > 0;
        bool isLate = generation.Progress >= tuning[StageParameters.MinimisationLatestEnd];
        bool isOutOfTime = isLate || generation.Progress > lastGain + Patience;
        EndedAt = generation.Progress;
        isOver = !isAttempting || isOutOfTime;
        return !isOver;
    }

    public void PlanTasks(Generation generation) =>
        insertion.PlanAttempts(
            [island.Working],
            _ => target,
            tuning[StageParameters.MinimisationTemperature],
            generation
        );

    public void Replace(Generation generation)
    {
        if (!insertion.TakeBestAttempt(island.Working))
            return;

        int missing = problem.MissingIn(island.Population[island.Working]);
        if (missing < fewestMissing)
        {
            fewestMissing = missing;
            lastGain = generation.Progress;
        }

        island.Copy(island.Own.Lower, missing == 0 ? island.Working : island.Best);
    }

    public void Save(SavedState state)
    {
        state.PutFlag("route-minimisation.is-over", isOver);
        state.PutWhole("route-minimisation.target", target);
        state.PutWhole("route-minimisation.fewest-missing", fewestMissing);
        state.PutReal("route-minimisation.last-gain", lastGain);
        state.PutReal("route-minimisation.ended-at", EndedAt);
    }

    public void Restore(SavedState state)
    {
        isOver = state.Flag("route-minimisation.is-over");
        target = (int)state.Whole("route-minimisation.target");
        fewestMissing = (int)state.Whole("route-minimisation.fewest-missing");
        lastGain = state.Real("route-minimisation.last-gain");
        EndedAt = state.Real("route-minimisation.ended-at");
    }

    private int NextTarget()
    {
        if (island.BestScore.Missing > 0)
            return problem.Fleet.MostRoutes;
        return problem.FewestVehiclesFirst ? island.BestPlan.RouteCount - 1 : NoTarget;
    }

    /// <summary>Dissolves the best plan's smallest route, unless that plan is itself incomplete.</summary>
    private void BeginAttempt(int vehicles, Generation generation)
    {
        island.Store(island.Working, InsertionAttempts.CutDown(island.BestPlan, vehicles));
        target = vehicles;
        lastGain = generation.Progress;
        fewestMissing = int.MaxValue;
    }
}
