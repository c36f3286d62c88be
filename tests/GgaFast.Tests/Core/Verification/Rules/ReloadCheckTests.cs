namespace GgaFast.Tests.Core.Verification.Rules;

public class ReloadCheckTests
{
    private static readonly VehicleType Shuttle = Tiny.Van with { Capacity = [1], ReloadAt = 0, ReloadTime = 7 };
    private static readonly Plan TwoTrips = new([new Route([0, 1]) { Reloads = [1] }]);

    [Fact]
    public void A_reload_takes_its_way_and_its_time_and_frees_the_capacity()
    {
        PlanReport report = Verifier.Verify(Tiny.Line(2).With(Shuttle), TwoTrips);
        Assert.Equal((0, 60.0, 67.0), (report.Violations.Count, report.Distance, report.Routes[0].End));
    }

    [Fact]
    public void A_trip_waits_for_its_goods()
    {
        Problem day = Tiny.Line(2)
            .With(Shuttle with { ReloadTime = 0 })
            .With("b", stop => stop with { ReleaseTime = 100 });
        Assert.Equal(120, Verifier.Verify(day, TwoTrips).Routes[0].Visits[1].Start);
    }

    [Fact]
    public void One_reload_too_many_is_a_violation()
    {
        PlanReport report = Verifier.Verify(Tiny.Line(2).With(Shuttle with { MaxReloads = 0 }), TwoTrips);
        Assert.Equal(ViolationKind.TooManyReloads, Assert.Single(report.Violations).Kind);
    }

    [Theory]
    [InlineData(null, 3)]
    [InlineData(0, 2)]
    public void The_excess_is_counted_from_the_limit_which_is_none_without_a_place(int? place, double excess)
    {
        Problem day = Tiny.Line(4).With(Tiny.Van with { ReloadAt = place, MaxReloads = place is null ? null : 1 });
        var plan = new Plan([Route.OfCalls([0, Route.Reload, 1, Route.Reload, 2, Route.Reload, 3], 0)]);
        Assert.Equal(excess, Assert.Single(Verifier.Verify(day, plan).Violations).Amount);
    }
}
