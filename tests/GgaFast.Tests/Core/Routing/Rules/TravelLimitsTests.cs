namespace GgaFast.Tests.Core.Routing.Rules;

public class TravelLimitsTests
{
    private static readonly Problem ShortRange = Tiny.TwoArms.With(Tiny.Van with { MaxDistance = 60 });

    [Theory]
    [InlineData("abc", true)]
    [InlineData("bd", true)]
    [InlineData("be", false)]
    public void A_route_may_use_its_whole_range_and_no_more(string route, bool feasible)
    {
        PlaneRoutes.AssertFeasible(feasible, ShortRange, route);
        PlaneRoutes.AssertFeasible(feasible, Tiny.TwoArms.With(Tiny.Van with { MaxTravelTime = 60 }), route);
    }

    [Fact]
    public void An_insertion_foresees_the_excess()
    {
        var task = PlaneRoutes.Of(ShortRange, "b / e");
        Assert.Equal(20, task.Price('e', route: 0, slot: 1).Excess / task.Problem.Scales.Distance.Factor);
    }
}
