using GgaFast.Routing;

namespace GgaFast.Tests.Core.Routing.Rules;

public class BalancingTests
{
    /// <summary>The route to a is 20 long, and that to c 60. Each stop has a demand of 1 and takes 5.</summary>
    [Theory]
    [InlineData(BalanceMeasure.Distance, 30, 50, "a", 20 + 30)]
    [InlineData(BalanceMeasure.Distance, 30, 50, "ab", 40 + 40)]
    [InlineData(BalanceMeasure.Distance, 30, 50, "abc", 60 + 60 + (4 * 10))]
    [InlineData(BalanceMeasure.Duration, 30, 50, "abc", 60 + 75 + (4 * 25))]
    [InlineData(BalanceMeasure.Stops, 2, 2, "a", 20 + 2)]
    [InlineData(BalanceMeasure.Load, 1, 2, "abc", 60 + 3 + 4)]
    public void A_route_pays_for_at_least_its_floor_and_extra_above_its_ceiling(
        BalanceMeasure measure,
        double floor,
        double ceiling,
        string route,
        double cost
    )
    {
        SearchProblem problem = Tiny.Line(3)
            .With("abc", stop => stop with { ServiceTime = 5 })
            .WithBalances(new Balance(measure, 0))
            .ForSearch();
        problem.Bands.Move(measure, new(floor, ceiling, Rate: 1, ExtraRate: 4));
        Assert.Equal(cost, problem.InUserUnits(problem.RouteCost(0, problem.NodesOf(route))), 0.01);
    }
}
