using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Takes over when the problem is one of tours: a single long route with nothing to decide but its order, or routes too
/// long for a task.
/// </summary>
internal sealed class LongRoutes(TaskPlanner planner) : IStage
{
    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly int shortestTour = planner.Tuning[StageParameters.ShortestTour];
    private readonly int stepsPerKick = planner.Tuning[StageParameters.StepsPerKick];

    public Switch Switch => StageParameters.LongRoutes;

    public bool TrySelect(Generation generation)
    {
        PlanView best = island.BestPlan;
        bool isOneTour =
            best.RouteCount == 1
            && best.Unserved.IsEmpty
            && HasNoChoiceOfVehicle
            && problem.Weight.AsSpan(0, problem.Customers).IndexOf(0) < 0;
        for (int route = 0; route < best.RouteCount; route++)
        {
            bool isLong = best.Route(route).Length > (isOneTour ? shortestTour : TourSearch.LongestInATask);
            if (isLong && TourSearch.MayReorder(problem, best.Kinds[route], [.. best.Route(route)]))
                return true;
        }

        return false;
    }

    /// <summary>The work is done on the host, so there is no task.</summary>
    public void PlanTasks(Generation generation)
    {
        var draft = new DraftPlan(problem, island.BestPlan, planner.Deadline);
        var tours = new int[draft.Routes.Count][];
        planner.Backend.ForEach(tours.Length, (route, _) =>
        {
            var search = new TourSearch(problem, draft.Routes[route]);
            long kicks = generation.Steps / stepsPerKick * draft.Routes[route].Customers.Length / problem.Customers;
            search.Run((int)kicks, generation.Random.Fork(route), planner.Deadline);
            tours[route] = search.Customers;
        });
        foreach (var (route, tour) in draft.Routes.Zip(tours))
            draft.TryChange((route, tour));
        if (planner.Tuning[PolishParameters.Leftovers])
            Leftovers.Append(draft);
        island.Store(island.Own.Lower, draft.ToView());
    }

    public void Replace(Generation generation) { }

    /// <summary>On a matrix, a way through the depot may be a shortcut, and so a second route may pay.</summary>
    private bool HasNoChoiceOfVehicle => problem.Kinds == 1 && problem.Model.Travel.Distances is null;
}
