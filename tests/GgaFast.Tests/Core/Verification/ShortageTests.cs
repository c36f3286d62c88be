namespace GgaFast.Tests.Core.Verification;

public class ShortageTests
{
    [Fact]
    public void A_fleet_is_exhausted_if_its_stops_are_too_many() =>
        Findings.AssertReason(
            Tiny.Line(3).With(Tiny.Van with { Count = 2, MaxStops = 1 }).Verify("a b"),
            UnservedReason.FleetExhausted,
            "fleet exhausted: the 2 vehicles that could serve it are too few; together they may make 2 stops, and have 3 to make"
        );

    [Fact]
    public void Or_if_their_service_takes_too_long() =>
        Assert.EndsWith(
            "may work 150, and the service alone takes 200",
            Tiny.Line(2)
                .With(Tiny.Van with { Count = 1, MaxDuration = 150 })
                .With("ab", stop => stop with { ServiceTime = 100 })
                .Verify("a")
                .Unserved[0]
                .Message
        );

    [Fact]
    public void Without_a_proof_the_rule_that_binds_is_named() =>
        Findings.AssertReason(
            Tiny.At([new(10, 0), new(-10, 0)])
                .With(Tiny.Van with { Count = 1 })
                .With("ab", stop => stop with { Window = new(10, 10) })
                .Verify("a"),
            UnservedReason.NoRoomFound,
            "no room was found, and all vehicles that could serve it are in use: with it in the likeliest place, "
                + "route 1 (vehicle van) reaches customer a at 30, 20 late for 10"
        );

    [Fact]
    public void A_route_with_room_is_named() =>
        Findings.AssertReason(
            Tiny.Line(2).With(Tiny.Van with { Count = 1 }).Verify("a"),
            UnservedReason.NotPlanned,
            "not planned, though route 1 (vehicle van) has room for it; a longer search may"
        );

    [Fact]
    public void A_load_has_the_name_of_its_column()
    {
        var file = Support.Tables.WithFleet(
            Support.Tables.With("Weight (kg),Crates", "9,60", "8,50"),
            "Van,Max weight (kg),Max crates\nred,900,90\n"
        );
        Assert.EndsWith(
            "hold 90 of 'Crates', and their stops need 110",
            file.Verify(new([new([0])])).Unserved[0].Message
        );
    }
}
