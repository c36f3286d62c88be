namespace GgaFast.Tests.Core.Routing.Rules;

public class SoftWindowsTests
{
    [Theory]
    [InlineData("ab", 50)]
    [InlineData("ba", 90)]
    public void Lateness_is_paid_for(string route, double cost) =>
        PlaneRoutes.AssertCost(cost, Tiny.Line(2).With("a", a => a with { LateAfter = 5, CostPerLateness = 2 }), route);
}
