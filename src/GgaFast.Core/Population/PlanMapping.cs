using System.Runtime.InteropServices;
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
            int[] customers = Array.ConvertAll(plan.Route(route).ToArray(), node => problem.ModelIndex[node]);
            routes.Add(new(customers, problem.Fleet.FirstType(plan.Kinds[route])));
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
            spread.Add(new(route.Customers, type));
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
            int[] wanted =
            [
                .. route
                    .Customers.Select(index => problem.NodeOf[index])
                    .Where(node => node >= 0 && !served[node])
                    .Distinct(),
            ];
            ReadOnlySpan<int> kept = problem.IsFeasible(kind, wanted) ? wanted : FeasiblePart(problem, kind, wanted);
            free[kind] -= kept.IsEmpty ? 0 : 1;
            result.AddRoute(kind, kept);
            foreach (int node in kept)
                served[node] = true;
        }

        result.Unserved.AddRange(Enumerable.Range(0, served.Length).Where(node => !served[node]));
    }

    private static Span<int> FeasiblePart(SearchProblem problem, int kind, int[] route)
    {
        List<int> kept = [];
        foreach (int node in route)
        {
            kept.Add(node);
            if (!problem.IsFeasible(kind, CollectionsMarshal.AsSpan(kept)))
                kept.RemoveAt(kept.Count - 1);
        }

        return CollectionsMarshal.AsSpan(kept);
    }
}
