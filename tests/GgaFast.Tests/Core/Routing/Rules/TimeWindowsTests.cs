using GgaFast.Routing.Rules;

namespace GgaFast.Tests.Core.Routing.Rules;

public class TimeWindowsTests
{
    private static readonly Problem Early = Tiny.Line(20)
        .With("a", a => a with { Window = new(0, 20) })
        .With("b", b => b with { Window = new(0, 30) });

    [Theory]
    [InlineData("ba", false)]
    [InlineData("ab", true)]
    public void Service_starts_within_the_window(string route, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, Early, route);

    /// <summary>On the longer route, a and b lie on the two sides of a piece's border.</summary>
    [Theory]
    [InlineData("cab", 30)]
    [InlineData("cdefghijklmnopab", 290)]
    public void Lateness_is_warped_away_so_that_it_counts_once(string route, double warp)
    {
        var task = PlaneRoutes.Of(Early, route);
        Assert.Equal(warp, task.Totals.Warp / task.Problem.Scales.Time.Factor);
    }

    [Fact]
    public void The_rule_is_left_out_only_where_no_route_can_be_late()
    {
        static bool IsUsed(Problem problem) => new TimeWindows(problem.ForSearch()).IsUsed;
        const double Closed = double.PositiveInfinity;
        Assert.False(IsUsed(Tiny.Line(3)));
        Assert.True(IsUsed(Tiny.Line(3).With(Tiny.Van with { Shift = new(0, 70) })));
        Assert.True(
            IsUsed(
                Tiny.Roads(
                    new double[,]
                    {
                        { 0, 1, 1 },
                        { 1, 0, Closed },
                        { 1, 1, 0 },
                    }
                )
            )
        );
    }
}
