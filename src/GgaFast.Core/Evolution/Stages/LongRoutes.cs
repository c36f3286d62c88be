using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Takes over when the problem is one of tours: a single long route with nothing to decide but its order, or routes too
/// long for a task.
/// </summary>
internal sealed class LongRoutes(TaskPlanner planner) : IStage
{
    /// <summary>From here on, the search of a tour beats ruin and recreate on a single route.</summary>
    private const int ShortestTour = 200;

    /// <summary>A kick takes about as long as this many steps.</summary>
    private const int StepsForAKick = 16;

    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;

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
            bool isLong = best.Route(route).Length > (isOneTour ? ShortestTour : TourSearch.LongestInATask);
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
            long kicks = generation.Steps / StepsForAKick * draft.Routes[route].Customers.Length / problem.Customers;
            search.Run((int)kicks, generation.Random.Fork(route), planner.Deadline);
            tours[route] = search.Customers;
        });
        foreach (var (route, tour) in draft.Routes.Zip(tours))
            draft.TryChange((route, tour));
        Leftovers.Append(draft);
        island.Store(island.Own.Lower, draft.ToView());
    }

    public void Replace(Generation generation) { }

    /// <summary>On a matrix, a way through the depot may be a shortcut, and so a second route may pay.</summary>
    private bool HasNoChoiceOfVehicle => problem.Kinds == 1 && problem.Model.Travel.Distances is null;
}
