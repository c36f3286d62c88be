using System.Runtime.InteropServices;
using GgaFast.Population;

namespace GgaFast.Tables;

/// <summary>Carries plans between the model's numbers and the search's.</summary>
internal static class PlanMapping
{
    public static Plan ToPlan(this SearchTables tables, PlanView plan)
    {
        IReadOnlyList<VehicleType> types = tables.Problem.VehicleTypes;
        var used = new int[types.Count];
        List<Route> routes = [];
        for (int route = 0; route < plan.RouteCount; route++)
        {
            int type = 0;
            while (tables.Fleet.KindOf[type] != plan.Kinds[route] || used[type] >= types[type].Count)
                type++;
            used[type]++;
            routes.Add(new(Array.ConvertAll(plan.Route(route).ToArray(), node => tables.ModelIndex[node]), type));
        }

        return new(routes.OrderBy(route => route.VehicleType).ThenBy(route => route.Customers[0]));
    }

    /// <summary>
    /// Makes any plan feasible by leaving customers out: repeats, those on vehicles that do not exist, and those that break
    /// their route. A feasible plan passes unchanged.
    /// </summary>
    public static void Repair(this SearchTables tables, Plan plan, Draft result)
    {
        result.Clear();
        int[] free = [.. tables.Fleet.Counts];
        var served = new bool[tables.Customers];
        foreach (Route route in plan.Routes)
        {
            int kind = tables.Fleet.KindOf[route.VehicleType];
            int[] wanted = [.. route.Customers.Select(index => tables.NodeOf[index]).Where(node => node >= 0 && !served[node]).Distinct()];
            ReadOnlySpan<int> kept = free[kind] == 0 ? [] : tables.IsFeasible(kind, wanted) ? wanted : FeasiblePart(tables, kind, wanted);
            free[kind] -= kept.IsEmpty ? 0 : 1;
            result.AddRoute(kind, kept);
            foreach (int node in kept)
                served[node] = true;
        }

        result.Unserved.AddRange(Enumerable.Range(0, served.Length).Where(node => !served[node]));
    }

    private static Span<int> FeasiblePart(SearchTables tables, int kind, int[] route)
    {
        List<int> kept = [];
        foreach (int node in route)
        {
            kept.Add(node);
            if (!tables.IsFeasible(kind, CollectionsMarshal.AsSpan(kept)))
                kept.RemoveAt(kept.Count - 1);
        }

        return CollectionsMarshal.AsSpan(kept);
    }
}
