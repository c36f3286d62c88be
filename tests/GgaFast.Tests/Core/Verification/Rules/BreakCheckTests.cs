namespace GgaFast.Tests.Core.Verification.Rules;

public class BreakCheckTests
{
    private static readonly DriverBreak Lunch = new("lunch", 30) { Windows = [new(15, 15)] };

    [Fact]
    public void A_break_may_fall_in_the_middle_of_a_leg()
    {
        RouteSchedule route = Tiny.Line(2)
            .With(Tiny.Van with { Breaks = [Lunch], Shift = new(0, 70) })
            .Verify("ab")
            .Routes[0];
        Assert.Equal((1, 15.0, 45.0), (route.Pauses[0].VisitsBefore, route.Pauses[0].Start, route.Pauses[0].Departure));
        Assert.Equal((50.0, 70.0), (route.Visits[1].Start, route.End));
    }

    [Fact]
    public void A_break_that_closes_before_the_shift_is_missed()
    {
        PlanReport report = Tiny.Line(1).With(Tiny.Van with { Breaks = [Lunch], Shift = new(20, 500) }).Verify("a");
        Assert.Equal([(ViolationKind.MissedBreak, 5.0)], report.Violations.Select(fault => (fault.Kind, fault.Amount)));
    }

    [Fact]
    public void A_break_with_a_highest_load_waits_until_enough_is_delivered()
    {
        DriverBreak empty = new("rest", 5) { MaxLoad = [0] };
        PlanReport report = Tiny.Line(2).With(Tiny.Van with { Breaks = [empty], Capacity = [9] }).Verify("ab");
        Assert.Equal((0, 2), (report.Violations.Count, report.Routes[0].Pauses[0].VisitsBefore));
    }
}
