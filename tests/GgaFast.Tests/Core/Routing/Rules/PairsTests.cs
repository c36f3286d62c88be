namespace GgaFast.Tests.Core.Routing.Rules;

public class PairsTests
{
    private static Problem Paired => Tiny.Line(3).With("c", c => c with { PickedUpAt = "a" });

    [Theory]
    [InlineData("abc", true)]
    [InlineData("bac", true)]
    [InlineData("cba", false)]
    public void A_delivery_comes_after_its_pickup(string route, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, Paired, route);

    [Fact]
    public void Half_a_pair_makes_no_route() => Assert.False(PlaneRoutes.Of(Paired, "ab c").Totals.Feasible);
}
