namespace GgaFast.Operators.Polish;

/// <summary>Lets one vehicle drive two routes in a row, without the way to the depot between them, wherever that costs no more.</summary>
internal static class RouteJoining
{
    public static void Join(DraftPlan plan)
    {
        TryJoinAll(plan);
        int[] demand = plan.Problem.Load[0];
        List<DraftRoute> routes = plan.Routes;
        long[] loads = [.. routes.Select(route => route.Customers.Sum(customer => (long)demand[customer]))];
        for (int kept = 0; kept < routes.Count && !plan.IsSpent; kept++)
        {
            long capacity = demand[plan.Problem.DepotOf(routes[kept].Kind)];
            plan.Spend(routes.Count / 4);
            for (int other = 0; other < routes.Count && routes[kept].Customers.Length > 0; other++)
            {
                bool mayFit =
                    other != kept && routes[other].Customers.Length > 0 && loads[kept] + loads[other] <= capacity;
                if (mayFit && !plan.IsSpent && TryJoin(plan, routes[kept], routes[other]))
                    loads[kept] += loads[other];
            }
        }
    }

    /// <summary>With no limits this succeeds, and spares checking an ever longer route.</summary>
    private static void TryJoinAll(DraftPlan plan)
    {
        int[] all =
        [
            .. plan.Routes.OrderBy(route => route.Customers.FirstOrDefault()).SelectMany(route => route.Customers),
        ];
        if (plan.Routes is [var first, _, ..] && TourSearch.MayReorder(plan.Problem, first.Kind, all))
            plan.TryChange([(first, all), .. plan.Routes.Skip(1).Select(route => (route, Array.Empty<int>()))]);
    }

    private static bool TryJoin(DraftPlan plan, DraftRoute kept, DraftRoute other)
    {
        int[] joined = [.. kept.Customers, .. other.Customers];
        if (joined.Length > TourSearch.LongestInATask && !TourSearch.MayReorder(plan.Problem, kept.Kind, joined))
            return false;
        return plan.TryChange((kept, joined), (other, []))
            || plan.TryChange((kept, [.. other.Customers, .. kept.Customers]), (other, []));
    }
}
