using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>What operators want to know of a plan, or of a part of one.</summary>
internal static class Scoring
{
    /// <summary>It does not look at feasibility.</summary>
    public static Score Score(this SearchProblem problem, PlanView plan)
    {
        long missing = 0;
        long cost = 0;
        int vehicles = 0;
        for (int route = 0; route < plan.RouteCount; route++)
        {
            if (plan.Route(route).IsEmpty)
                continue;
            vehicles++;
            cost += problem.RouteCost(plan.Kinds[route], plan.Route(route));
        }

        foreach (int customer in plan.Unserved)
        {
            missing += problem.Weight[customer];
            cost += problem.Price[customer];
        }

        return new(missing, problem.FewestVehiclesFirst ? vehicles : 0, cost);
    }

    /// <summary>The number of required customers left out.</summary>
    public static int MissingIn(this SearchProblem problem, PlanView plan)
    {
        int count = 0;
        foreach (int customer in plan.Unserved)
            count += problem.IsRequired(customer) ? 1 : 0;
        return count;
    }
}
