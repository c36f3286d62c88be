using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// Puts the customers that are left out at the ends of routes and on idle vehicles. A cluster may have got no vehicle, or none
/// that suits it. They go by priority, and then along the curve that numbers them.
/// </summary>
internal static class Leftovers
{
    public static void Append(DraftPlan plan)
    {
        SearchProblem problem = plan.Problem;
        List<int> left =
        [
            .. plan
                .Unserved.Where(problem.IsRequired)
                .OrderByDescending(customer => problem.Weight[customer])
                .ThenBy(customer => customer),
        ];
        if (left.Count == 0)
            return;
        foreach (DraftRoute route in plan.Routes.TakeWhile(_ => !plan.IsSpent))
            AppendRun(plan, route, left);
        foreach (DraftRoute free in plan.FreeVehicles().TakeWhile(_ => !plan.IsSpent))
            FillVehicles(plan, free.Kind, left);

        HashSet<int> stillLeft = [.. left];
        plan.Unserved.RemoveAll(customer => problem.IsRequired(customer) && !stillLeft.Contains(customer));
    }

    private static void FillVehicles(DraftPlan plan, int kind, List<int> left)
    {
        int free = plan.Problem.Fleet.Counts[kind] - plan.Routes.Count(route => route.Kind == kind);
        for (int first = 0; first < left.Count && free > 0 && !plan.IsSpent; first++)
        {
            if (!plan.IsFeasible(kind, [left[first]]))
                continue;
            var route = new DraftRoute(kind, []);
            AppendRun(plan, route, left, first--);
            plan.Routes.Add(route);
            free--;
        }
    }

    /// <summary>Appends about the longest run that fits, by doubling it and then halving the doubt.</summary>
    private static void AppendRun(DraftPlan plan, DraftRoute route, List<int> left, int first = 0)
    {
        int[] Extended(int count) => [.. route.Customers, .. left.GetRange(first, count)];
        bool Fits(int count)
        {
            if (first + count > left.Count)
                return false;
            int[] customers = Extended(count);
            bool staysWorkable =
                customers.Length <= TourSearch.LongestInATask
                || TourSearch.MayReorder(plan.Problem, route.Kind, customers);
            return staysWorkable && plan.IsFeasible(route.Kind, customers);
        }

        int fitting = 0;
        int step = 1;
        for (; Fits(fitting + step); step *= 2)
            fitting += step;
        for (step /= 2; step > 0; step /= 2)
            fitting += Fits(fitting + step) ? step : 0;
        route.Customers = Extended(fitting);
        left.RemoveRange(first, fitting);
    }
}
