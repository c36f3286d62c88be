namespace GgaFast.Tests.Core.Verification.Rules;

public class DrivingLimitCheckTests
{
    private static readonly Problem Day = Tiny.Line(2)
        .With(Tiny.Van with { MaxTravelTime = 50, SpeedFactor = 0.5 })
        .With("ab", stop => stop with { ServiceTime = 100 });

    [Fact]
    public void Driving_counts_at_the_speed_of_the_vehicle_and_service_does_not() =>
        Assert.Equal(
            [(ViolationKind.TooMuchDriving, 30.0)],
            Day.Verify("a b").Violations.Select(fault => (fault.Kind, fault.Amount))
        );

    [Fact]
    public void A_stop_too_far_says_so() =>
        Findings.AssertReason(
            Day.Verify("a"),
            UnservedReason.OutOfRange,
            "a route to it has a driving time of at least 80, and the limit is 50"
        );
}
