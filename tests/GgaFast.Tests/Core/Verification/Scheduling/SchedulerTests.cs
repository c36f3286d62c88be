namespace GgaFast.Tests.Core.Verification.Scheduling;

public class SchedulerTests
{
    private static readonly Problem Day = Tiny.Line(2).With("a", stop => stop with { Window = new(10, 10) });

    [Fact]
    public void A_vehicle_between_two_windows_waits_for_the_second()
    {
        Problem day = Day.With("b", stop => stop with { Window = new(0, 15), LaterWindows = [new(50, 60)] });
        Assert.Equal(50, day.Verify("ab").Routes[0].Visits[1].Start);
    }

    [Fact]
    public void Lateness_costs_its_price()
    {
        PlanReport report = Day.With("b", stop => stop with { LateAfter = 16, CostPerLateness = 3 }).Verify("ab");
        Assert.Equal((4.0, 40.0 + 12), (report.Routes[0].Visits[1].Lateness, report.Cost));
    }

    [Fact]
    public void Setup_is_paid_once_for_stops_at_one_place()
    {
        Problem day = Tiny.Line(3)
            .With("abc", stop => stop with { SetupTime = 4 })
            .With("b", stop => stop with { Location = 1 });
        Assert.Equal([4, 0, 4], day.Verify("abc").Routes[0].Visits.Select(visit => visit.Setup));
    }

    [Fact]
    public void The_whole_route_is_paid_with_its_waiting_and_work_by_itself()
    {
        Problem day = Day.With(Tiny.Van with { CostPerDistance = 0, CostPerDuration = 1, CostPerWorkTime = 100 })
            .With("b", stop => stop with { Window = new(50, 60), ServiceTime = 5 });
        Assert.Equal(75 + 500, day.Verify("ab").Cost);
    }
}
