using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Mutation.Steps;

/// <summary>What all tasks of one problem take from it, worked out once.</summary>
internal sealed class StepProblem
{
    private readonly StepSettings ofShortRoutes;
    private readonly StepSettings ofLongRoutes;
    private readonly int shortRoute;

    public StepProblem(SearchProblem problem)
    {
        Search = problem;
        ofShortRoutes = new(problem, longRoutes: false);
        ofLongRoutes = new(problem, longRoutes: true);
        shortRoute = problem.Tuning[StepParameters.ShortRoute];
        Urgencies = new(problem);

        UsualCosts = new int[problem.Nodes];
        for (int customer = 0; customer < problem.Customers; customer++)
        {
            // An optional customer can stay out for its prize.
            long cost = problem.UsualCost(customer);
            UsualCosts[customer] = (int)
                Math.Min(
                    cost,
                    problem.IsRequired(customer) ? int.MaxValue : Math.Min(problem.Price[customer], int.MaxValue)
                );
        }

        HasUsualCosts = UsualCosts.AsSpan().ContainsAnyExcept(0);
        MostOnBoard = CountLightestThatFit(problem);
    }

    public SearchProblem Search { get; }

    public Urgencies Urgencies { get; }

    /// <summary>By node.</summary>
    public int[] UsualCosts { get; }

    public bool HasUsualCosts { get; }

    /// <summary>No vehicle has room for more customers.</summary>
    public int MostOnBoard { get; }

    public StepSettings SettingsFor(PlanView plan)
    {
        int usedRoutes = 0;
        for (int route = 0; route < plan.RouteCount; route++)
            usedRoutes += plan.Route(route).IsEmpty ? 0 : 1;
        return plan.Visits.Length > shortRoute * usedRoutes ? ofLongRoutes : ofShortRoutes;
    }

    private static int CountLightestThatFit(SearchProblem problem)
    {
        int[] demands = problem.Load[0][..problem.Customers];
        Array.Sort(demands);
        long room = problem.Load[0][problem.Customers..].Max();
        int count = 0;
        for (; count < demands.Length && demands[count] <= room; count++)
            room -= demands[count];
        return count;
    }
}
