using GgaFast.Encoded.Units;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// Serves customers that fit only together. Where a matrix breaks the triangle inequality, the only way to one may lead
/// through others, and none of them can be inserted alone.
/// </summary>
internal static class Chains
{
    public static void Insert(DraftPlan plan)
    {
        SearchProblem problem = plan.Problem;
        if (problem.Model.Travel.Distances is null)
            return;

        // On a larger problem, a way is sought only to the customers that no vehicle can serve alone.
        bool isLarge = problem.Stops > problem.Tuning[PolishParameters.ChainsFewStops];
        foreach (
            int customer in plan
                .Unserved.Where(node => node < problem.Stops && problem.Partner[node] < 0)
                .OrderByDescending(customer => problem.Weight[customer])
                .ToArray()
        )
        {
            if (isLarge && Enumerable.Range(0, problem.Kinds).Any(kind => plan.IsFeasible(kind, [customer])))
                continue;
            for (int kind = 0; kind < problem.Kinds && !plan.IsSpent && plan.Unserved.Contains(customer); kind++)
            {
                bool needsOthers =
                    problem.FitsLoad(kind, [customer], dimension: 0) && !plan.IsFeasible(kind, [customer]);
                if (
                    needsOthers
                    && WayThrough(plan, kind, customer) is { Length: > 1 } way
                    && !TryNewRoute(plan, kind, way)
                )
                    TryInRoutes(plan, kind, UnservedAround(plan, way, customer));
            }
        }
    }

    /// <summary>The quickest way from the depot to the customer, and the quickest back that visits nobody twice.</summary>
    private static int[]? WayThrough(DraftPlan plan, int kind, int customer)
    {
        int depot = plan.Problem.DepotOf(kind);
        if (Quickest(plan, customer, depot, backwards: true, []) is not { } there)
            return null;
        there.Reverse();
        return Quickest(plan, customer, depot, backwards: false, there) is { } back
            ? [.. there, customer, .. back]
            : null;
    }

    /// <summary>Dijkstra's search from the customer. It gives the customers between it and the depot, the nearest first.</summary>
    private static List<int>? Quickest(DraftPlan plan, int customer, int depot, bool backwards, List<int> avoided)
    {
        SearchProblem problem = plan.Problem;
        List<int> open = [.. Enumerable.Range(0, problem.Stops).Except([customer, .. avoided]), depot];
        var times = new long[problem.Nodes];
        var cameFrom = new int[problem.Nodes];
        Array.Fill(times, Scales.LatestTime);
        times[customer] = 0;
        for (int here = customer; here != depot; open.Remove(here))
        {
            plan.Spend(open.Count / 4);
            foreach (int other in open)
            {
                long time =
                    times[here]
                    + (backwards ? problem.Arcs.Time(other, here) : problem.Arcs.Time(here, other))
                    + problem.Service[other];
                if (time >= times[other])
                    continue;
                times[other] = time;
                cameFrom[other] = here;
            }

            here = open.MinBy(other => times[other]);
            if (times[here] == Scales.LatestTime || plan.IsSpent)
                return null;
        }

        List<int> between = [];
        for (int node = cameFrom[depot]; node != customer; node = cameFrom[node])
            between.Insert(0, node);
        return between;
    }

    /// <summary>Gives the way a vehicle of its own, and takes its other customers off their routes.</summary>
    private static bool TryNewRoute(DraftPlan plan, int kind, int[] way)
    {
        IEnumerable<(DraftRoute Route, int[] Customers)> shortened = plan
            .Routes.Where(route => route.Customers.Intersect(way).Any())
            .Select(route => (route, route.Customers.Except(way).ToArray()));
        (DraftRoute Route, int[] Customers)[] changes = [.. shortened];
        bool freesVehicle = changes.Any(change => change.Route.Kind == kind && change.Customers.Length == 0);
        if (!freesVehicle && !plan.FreeVehicles().Exists(free => free.Kind == kind))
            return false;
        return TryServe(plan, way, [.. changes, (new(kind, []), way)]);
    }

    private static void TryInRoutes(DraftPlan plan, int kind, int[] chain)
    {
        foreach (DraftRoute route in plan.Routes.Where(route => route.Kind == kind && route.Customers.Length > 0))
        {
            int[] old = route.Customers;
            for (int place = 0; place <= old.Length && !plan.IsSpent; place++)
            {
                if (TryServe(plan, chain, [(route, [.. old[..place], .. chain, .. old[place..]])]))
                    return;
            }
        }
    }

    private static int[] UnservedAround(DraftPlan plan, int[] way, int customer)
    {
        int place = Array.IndexOf(way, customer);
        int before = way[..place].AsEnumerable().Reverse().TakeWhile(plan.Unserved.Contains).Count();
        return [.. way[(place - before)..].TakeWhile(plan.Unserved.Contains)];
    }

    private static bool TryServe(DraftPlan plan, int[] customers, (DraftRoute Route, int[] Customers)[] changes)
    {
        int[] taken = [.. customers.Intersect(plan.Unserved)];
        if (!plan.TryChange(gain: plan.Problem.Score(new PlanView([], [], [], taken)), changes))
            return false;
        plan.Unserved.RemoveAll(taken.Contains);
        plan.Routes.AddRange(changes.Select(change => change.Route).Except(plan.Routes).ToArray());
        return true;
    }
}
