namespace GgaFast.Tests.Core.Routing.Rules;

public class DistanceLimitTests
{
    private static readonly Problem ShortRange = Tiny.TwoArms.With(Tiny.Van with { MaxDistance = 60 });

    [Theory]
    [InlineData("abc", true)]
    [InlineData("bd", true)]
    [InlineData("be", false)]
    public void A_route_may_use_its_whole_range_and_no_more(string route, bool feasible)
    {
        var task = TaskRoutes.Of(ShortRange, route);
        Assert.Equal(feasible, task.Totals.Feasible);
        Assert.Equal(feasible, task.Problem.IsFeasible(0, task.Problem.NodesOf(route)));
    }

    [Fact]
    public void An_insertion_foresees_the_excess()
    {
        var task = TaskRoutes.Of(ShortRange, "b / e");
        Assert.Equal(20, task.Price(task['e'], task['b']).Warp / task.Problem.Scales.Distance.Factor);
    }
}
