using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// Gives each required stop or pair that is still left out an idle vehicle of its own, if one can serve it. The most urgent go first.
/// It heeds no deadline: however short a run is, no vehicle stands idle beside a stop that it could serve.
/// </summary>
internal static class IdleVehicles
{
    public static void Serve(DraftPlan plan)
    {
        SearchProblem problem = plan.Problem;
        int[][] orders =
        [
            .. plan
                .Unserved.Where(problem.IsRequired)
                .OrderByDescending(stop => problem.Weight[stop])
                .Select(stop => OrderOf(problem, stop))
                .DistinctBy(order => order[0]),
        ];
        if (orders.Length == 0)
            return;

        int[] free = [.. problem.Fleet.Counts];
        foreach (DraftRoute route in plan.Routes.Where(route => route.Customers.Length > 0))
            free[route.Kind]--;
        List<int> idle = [.. Enumerable.Range(0, free.Length).Where(kind => free[kind] > 0)];
        HashSet<int> unserved = [.. plan.Unserved];
        foreach (int[] order in orders)
        {
            if (RouteFor(problem, order, idle, unserved) is not { } route)
                continue;
            plan.Routes.Add(route);
            unserved.ExceptWith(route.Customers);
            if (--free[route.Kind] == 0)
                idle.Remove(route.Kind);
        }

        plan.Unserved.RemoveAll(node => !unserved.Contains(node));
    }

    /// <summary>The stop, or its pair with the pickup first.</summary>
    private static int[] OrderOf(SearchProblem problem, int stop)
    {
        int partner = problem.Partner[stop];
        if (partner < 0)
            return [stop];
        return problem.CustomerAt(stop).PickedUpAt is null ? [stop, partner] : [partner, stop];
    }

    private static DraftRoute? RouteFor(SearchProblem problem, int[] order, List<int> idle, HashSet<int> unserved)
    {
        Customer first = problem.CustomerAt(order[0]);
        foreach (int kind in idle)
        {
            if (!problem.Fleet.Kinds[kind].HasSkillsFor(first))
                continue;
            ReadOnlySpan<int> calls = problem.WithUnloading(kind, order, reload => !unserved.Contains(reload));
            if (problem.IsFeasible(kind, calls))
                return new(kind, [.. calls]);
        }

        return null;
    }
}
