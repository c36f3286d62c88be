namespace GgaFast.Tests.Core.Routing.Rules;

public class StopLimitTests
{
    private static readonly Problem TwoStops = Tiny.Line(4).With(Tiny.Van with { MaxStops = 2 });

    [Theory]
    [InlineData("ab", true)]
    [InlineData("abc", false)]
    public void A_route_may_have_so_many_stops_and_no_more(string route, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, TwoStops, route);

    [Fact]
    public void A_full_route_is_barred()
    {
        var task = PlaneRoutes.Of(TwoStops, "ab c / d");
        Assert.True(task.Price('d', route: 0, slot: 0).IsBarred);
        Assert.False(task.Price('d', route: 1, slot: 0).IsBarred);
    }
}
