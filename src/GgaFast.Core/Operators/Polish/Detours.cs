using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>Tells a plan whose routes drive round from one in a sensible order.</summary>
internal static class Detours
{
    /// <summary>The most places by which a call is moved.</summary>
    private const int Reach = 4;

    /// <summary>The share of its distance that a route may waste, as a short search leaves it.</summary>
    private const double Tolerated = 0.03;

    public static bool AreIn(SearchProblem problem, Plan plan)
    {
        var repaired = new PlanBuilder();
        problem.Repair(plan, repaired);
        for (int route = 0; route < repaired.View.RouteCount; route++)
        {
            int kind = repaired.View.Kinds[route];
            int[] calls = [.. repaired.View.Route(route)];
            long waste = Enumerable.Range(0, calls.Length).Sum(place => GainOfMoving(problem, kind, calls, place));
            if (waste > Tolerated * problem.Distance(kind, calls))
                return true;
        }

        return false;
    }

    /// <summary>The most distance that moving one call within its route saves, at no higher cost.</summary>
    private static long GainOfMoving(SearchProblem problem, int kind, int[] calls, int from)
    {
        long distance = problem.Distance(kind, calls);
        long best = 0;
        for (int to = Math.Max(0, from - Reach); to <= Math.Min(calls.Length - 1, from + Reach); to++)
        {
            List<int> reordered = [.. calls];
            reordered.RemoveAt(from);
            reordered.Insert(to, calls[from]);
            int[] moved = [.. reordered];
            long gain = distance - problem.Distance(kind, moved);
            if (
                gain > best
                && problem.IsFeasible(kind, moved)
                && problem.RouteCost(kind, moved) <= problem.RouteCost(kind, calls)
            )
                best = gain;
        }

        return best;
    }
}
