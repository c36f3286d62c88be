namespace GgaFast.Tests.Core.Routing.Rules;

public class TimetableTests
{
    private static VehicleType Paid => Tiny.Van with { CostPerDistance = 0, CostPerDuration = 1, BreakDuration = 45 };

    [Theory]
    [InlineData(60, 60)]
    [InlineData(59, 105)]
    [InlineData(30, 105)]
    [InlineData(29, 150)]
    public void Driving_earns_breaks(double after, double duration) =>
        PlaneRoutes.AssertCost(duration, Tiny.Line(3).With(Paid with { BreakAfterDriving = after }), "abc");

    [Theory]
    [InlineData(50, 50)]
    [InlineData(49, 95)]
    public void Service_counts_as_work(double after, double duration) =>
        PlaneRoutes.AssertCost(
            duration,
            Tiny.Line(2).With("ab", stop => stop with { ServiceTime = 5 }).With(Paid with { BreakAfterWork = after }),
            "ab"
        );

    [Theory]
    [InlineData(45, 105)]
    [InlineData(44, 149)]
    public void A_lunch_that_is_long_enough_counts_as_the_earned_break(double length, double duration)
    {
        DriverBreak lunch = new("lunch", length) { Windows = [new(30, 30)] };
        PlaneRoutes.AssertCost(
            duration,
            Tiny.Line(3).With(Paid with { BreakAfterDriving = 40, Breaks = [lunch] }),
            "abc"
        );
    }
}
