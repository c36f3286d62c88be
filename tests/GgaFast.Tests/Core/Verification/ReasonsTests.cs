namespace GgaFast.Tests.Core.Verification;

public class ReasonsTests
{
    [Fact]
    public void The_fleet_is_exhausted_only_if_no_able_vehicle_is_idle()
    {
        UnservedReason With(int vans) =>
            Tiny.Line(2).With(Tiny.Van with { Count = vans, MaxStops = 1 }).Verify("a").Unserved[0].Reason;
        Assert.Equal((UnservedReason.FleetExhausted, UnservedReason.NotPlanned), (With(1), With(2)));
    }

    [Fact]
    public void A_stop_that_needs_a_way_past_others_is_said_to()
    {
        const double No = double.PositiveInfinity;
        Problem ring = Tiny.Roads(
            new[,]
            {
                { 0, 1, No },
                { No, 0, 1 },
                { 1, No, 0 },
            }
        );
        Assert.All(ring.Verify("").Unserved, left => Assert.Equal(UnservedReason.OnlyWithOthers, left.Reason));
    }
}
