using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>Carries plans between the model's numbers and the search's.</summary>
internal static class PlanMapping
{
    public static Plan ToPlan(this SearchProblem problem, PlanView plan)
    {
        List<Route> routes = [];
        for (int route = 0; route < plan.RouteCount; route++)
        {
            int[] calls = Array.ConvertAll(plan.Route(route).ToArray(), node => problem.ModelIndex[node]);
            routes.Add(Route.OfCalls(calls, problem.Fleet.FirstType(plan.Kinds[route])));
        }

        return problem.SpreadOverTypes(routes);
    }

    /// <summary>Gives each route the first vehicle type of its kind that has a vehicle left, and sorts the routes.</summary>
    public static Plan SpreadOverTypes(this SearchProblem problem, IEnumerable<Route> routes)
    {
        IReadOnlyList<VehicleType> types = problem.Model.VehicleTypes;
        int[] kindOf = problem.Fleet.KindOf;
        var used = new int[types.Count];
        List<Route> spread = [];
        foreach (Route route in routes)
        {
            int type = route.VehicleType;
            while (type < types.Count && (kindOf[type] != kindOf[route.VehicleType] || used[type] >= types[type].Count))
                type++;

            // A vehicle too many stays as it is, for the verifier to find.
            type = type < types.Count ? type : route.VehicleType;
            used[type]++;
            spread.Add(new(route.Customers, type) { Reloads = route.Reloads });
        }

        return new(spread.OrderBy(route => route.VehicleType).ThenBy(route => route.Customers[0]));
    }

    /// <summary>
    /// Makes any plan feasible by leaving customers out: repeats, those on vehicles that do not exist, and those that break
    /// their route. A feasible plan passes unchanged.
    /// </summary>
    public static void Repair(this SearchProblem problem, Plan plan, PlanBuilder result)
    {
        result.Clear();
        int[] free = [.. problem.Fleet.Counts];
        var served = new bool[problem.Customers];
        foreach (Route route in plan.Routes)
        {
            int kind = problem.Fleet.KindOf[route.VehicleType];
            if (free[kind] == 0)
                continue;
            int[] wanted = Nodes(problem, route, kind, served);
            int[] Unloaded(int[] nodes) =>
                [.. problem.WithUnloading(kind, nodes, node => served[node] || wanted.Contains(node))];
            bool Fits(int[] nodes) => problem.IsFeasible(kind, Unloaded(nodes));

            int[] kept = Unloaded(Fits(wanted) ? wanted : FeasiblePart(problem, wanted, Fits));
            free[kind] -= kept.Length == 0 ? 0 : 1;
            result.AddRoute(kind, kept);
            foreach (int node in kept)
                served[node] = true;
        }

        result.Unserved.AddRange(Enumerable.Range(0, served.Length).Where(node => !served[node]));
    }

    /// <summary>
    /// The same plan with its reloads numbered in the order of their use, so that it is the same after a trip through a
    /// segment.
    /// </summary>
    public static PlanView WithReloadsInOrder(this SearchProblem problem, PlanView plan)
    {
        var ordered = new PlanBuilder();
        var used = new bool[problem.Customers];
        for (int route = 0; route < plan.RouteCount; route++)
        {
            using IEnumerator<int> reloads = problem.FreeReloads(plan.Kinds[route], node => used[node]).GetEnumerator();
            foreach (int node in plan.Route(route))
            {
                int visit = problem.IsReload(node) && reloads.MoveNext() ? reloads.Current : node;
                used[visit] = true;
                ordered.Visit(visit);
            }

            ordered.EndRoute(plan.Kinds[route]);
        }

        ordered.Unserved.AddRange(Enumerable.Range(0, used.Length).Where(node => !used[node]));
        return ordered.View;
    }

    /// <summary>The reload nodes that suit a kind of vehicle.</summary>
    public static IEnumerable<int> FreeReloads(this SearchProblem problem, int kind, Func<int, bool> isUsed) =>
        Enumerable
            .Range(problem.Stops, problem.Customers - problem.Stops)
            .Where(node => !isUsed(node) && problem.Suits(node, kind));

    /// <summary>The route with a free reload at its end, if it must unload there.</summary>
    public static ReadOnlySpan<int> WithUnloading(
        this SearchProblem problem,
        int kind,
        ReadOnlySpan<int> route,
        Func<int, bool> isUsed
    ) => problem.MustUnload(kind, route) ? (int[])[.. route, .. problem.FreeReloads(kind, isUsed).Take(1)] : route;

    private static int[] Nodes(SearchProblem problem, Route route, int kind, bool[] served)
    {
        using IEnumerator<int> reloads = problem.FreeReloads(kind, node => served[node]).GetEnumerator();
        int NextReload() => reloads.MoveNext() ? reloads.Current : -1;
        IEnumerable<int> nodes = route.Calls.Select(index =>
            index == Route.Reload ? NextReload() : problem.NodeOf[index]
        );
        return [.. nodes.Where(node => node >= 0 && !served[node]).Distinct()];
    }

    /// <summary>Takes the customers in one by one, each with those that it needs, and keeps those that fit.</summary>
    private static int[] FeasiblePart(SearchProblem problem, int[] route, Func<int[], bool> fits)
    {
        HashSet<int> kept = [];
        int[] Part() => WithoutEmptyTrips(problem, route.Where(node => kept.Contains(node) || problem.IsReload(node)));
        foreach (int node in route.Where(node => !problem.IsReload(node) && !kept.Contains(node)))
        {
            int[] together = [.. problem.WithNeeded(node).Except(kept)];
            kept.UnionWith(together);
            if (!fits(Part()))
                kept.ExceptWith(together);
        }

        return Part();
    }

    private static int[] WithoutEmptyTrips(SearchProblem problem, IEnumerable<int> route)
    {
        List<int> nodes = [];
        foreach (int node in route)
        {
            if (!problem.IsReload(node) || (nodes.Count > 0 && !problem.IsReload(nodes[^1])))
                nodes.Add(node);
        }

        return nodes.Count > 0 && problem.IsReload(nodes[^1]) ? [.. nodes[..^1]] : [.. nodes];
    }
}
