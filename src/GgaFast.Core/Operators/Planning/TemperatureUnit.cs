using System.Runtime.CompilerServices;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Planning;

/// <summary>
/// The unit of all temperatures: what it costs to drive to a near neighbour and back. It follows the density of a task's own
/// customers, and depends neither on the user's units nor on how far away the depot is.
/// </summary>
internal sealed class TemperatureUnit(SearchProblem problem)
{
    // In costs per visit. Beyond these, the spacing says more about a gap in the roads or a crowd at one address than about the plan.
    private readonly double least = problem.Tuning[
        FastSizing.MustPackRoutes(problem) ? AnnealingParameters.LeastPackedUnit : AnnealingParameters.LeastUnit
    ];
    private readonly double most = problem.Tuning[AnnealingParameters.MostUnit];

    private double costPerDistance;

    /// <summary>What the plan's routes cost for each customer, without fixed costs.</summary>
    public double CostPerVisit { get; private set; } = 1;

    /// <summary>Takes the rates from a plan, of which <paramref name="cost"/> is the part that is spent on the road.</summary>
    public void Measure(PlanView plan, long cost)
    {
        long distance = 1;
        for (int route = 0; route < plan.RouteCount; route++)
            distance += problem.Distance(plan.Kinds[route], plan.Route(route));
        costPerDistance = (cost + 1.0) / distance;
        CostPerVisit = plan.Visits.IsEmpty ? problem.Price.Max() + 1.0 : (cost + 1.0) / plan.Visits.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Among(ReadOnlySpan<int> customers)
    {
        if (customers.IsEmpty)
            return CostPerVisit;

        double[] spacings = problem.Neighbours.Spacings;
        double sum = 0;
        foreach (int customer in customers)
            sum += spacings[customer];
        double thereAndBack = 2 * costPerDistance * sum / customers.Length;
        return Math.Clamp(thereAndBack, least * CostPerVisit, most * CostPerVisit);
    }
}
