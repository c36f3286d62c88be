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

    [Fact]
    public void Every_term_of_the_cost_counts_once()
    {
        VehicleType dear = Tiny.Van with
        {
            FixedCost = 1000,
            CostPerDistance = 2,
            CostPerTravelTime = 3,
            CostPerDuration = 5,
            CostPerWorkTime = 7,
            Shift = new(100, 999),
        };
        PlanReport report = Tiny.Line(2).With("ab", stop => stop with { ServiceTime = 4 }).With(dear).Verify("ab");
        Assert.Equal(1000 + (2 * 40) + (3 * 40) + (5 * 48) + (7 * 8), report.Cost);
    }

    [Theory]
    [InlineData(0, 0, 110)]
    [InlineData(1, 200, 240)]
    public void A_paid_route_lets_a_window_pass_if_the_next_spares_it_the_waiting(
        double wage,
        double leaves,
        double ends
    )
    {
        Problem day = Day.With("a", stop => stop with { LaterWindows = [new(210, 210)] })
            .With("b", stop => stop with { Window = new(90, 300) })
            .With(Tiny.Van with { CostPerDuration = wage });
        RouteSchedule route = day.Verify("ab").Routes[0];
        Assert.Equal((leaves, ends), (route.Departure, route.End));
    }

    [Fact]
    public void A_break_on_the_way_has_the_distance_driven_and_the_load_carried_so_far()
    {
        Problem day = Day.With(Tiny.Van with { Breaks = [new("lunch", 30) { Windows = [new(14, 14)] }] });
        Pause pause = Assert.Single(day.Verify("ab").Routes[0].Pauses);
        Assert.Equal(
            (1, 14.0, 14.0, 14.0, 1.0),
            (pause.VisitsBefore, pause.Arrival, pause.DistanceSoFar, pause.TravelTimeSoFar, pause.Load[0])
        );
    }

    [Fact]
    public void What_is_picked_up_stays_on_board_and_a_pair_rides_only_between_its_halves()
    {
        Problem day = Tiny.Line(4)
            .With("a", stop => stop with { Pickup = [5] })
            .With("b", stop => stop with { Demand = [0] })
            .With("c", stop => stop with { Demand = [20], PickedUpAt = "b" });
        Assert.Equal([6, 26, 6, 5], day.Verify("abcd").Routes[0].Visits.Select(visit => visit.Load[0]));
    }

    [Fact]
    public void A_reload_is_made_at_its_own_place_and_waits_for_the_latest_release_of_its_trip()
    {
        Problem day = Tiny.Line(4)
            .With("b", stop => stop with { ReleaseTime = 70 })
            .With("c", stop => stop with { ReleaseTime = 90 })
            .With(Tiny.Van with { ReloadAt = 4 });
        RouteSchedule route = Verifier.Verify(day, new([Route.OfCalls([0, Route.Reload, 1, 2], 0)])).Routes[0];
        Assert.Equal((40 + 20 + 10 + 30, 110), (route.Distance, route.Visits[1].Arrival));
    }
}
