using GgaFast.Formats;
using GgaFast.Formats.Reading;

namespace GgaFast.Tests.Formats.Reading;

public class PinOptionTests
{
    private const string Stops = "id,x,y,vehicle\ndepot,0,0,\na,10,0,van\nb=1,20,0,\nc,30,0,bike\n";
    private const string Fleet = "type,count\nvan,2\nbike,1\n";

    [Fact]
    public void A_pin_may_set_one_vehicle_of_a_type_apart_which_stays_allowed_where_its_type_is()
    {
        Problem problem = Pinned("b=1=van #A");
        Assert.Equal(
            [("van", 1), ("bike", 1), ("van #A", 1)],
            problem.VehicleTypes.Select(type => (type.Id, type.Count))
        );
        Assert.True(
            Verifier.Verify(problem, Plan.FromIds(problem, ("van #A", ["a", "b=1"]), ("bike", ["c"]))).Feasible
        );
        PlanReport unpinned = Verifier.Verify(problem, Plan.FromIds(problem, ("van", ["a", "b=1"]), ("bike", ["c"])));
        Assert.Equal(ViolationKind.WrongVehicle, Assert.Single(unpinned.Violations).Kind);
    }

    [Theory]
    [InlineData("z=van", "there is no such stop")]
    [InlineData("a=bus", "there is no such vehicle")]
    [InlineData("c=van", "the stop does not allow that vehicle")]
    public void A_pin_that_cannot_hold_is_refused(string pin, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pinned(pin)).Message);

    [Fact]
    public void The_order_of_pins_does_not_matter() =>
        Assert.Equal(
            Pinned("a=van #A", "b=1=van").Customers[1].AllowedVehicles,
            Pinned("b=1=van", "a=van #A").Customers[1].AllowedVehicles
        );

    [Fact]
    public void A_pin_that_comes_too_late_for_goods_on_board_is_a_warning()
    {
        ParsedProblem file = Support.Tables.WithFleet(
            "id,x,y,demand\ndepot,0,0,\na,10,0,1\nb,20,0,1\n",
            "type,capacity\nvan,5\nbike,5\n",
            new() { Pins = ["b=bike"], Now = "5" }
        );
        (file, _) = file.From(Plan.FromIds(file.Problem, ("van", ["a", "b"])));
        Assert.EndsWith("no longer allow, and stay there: b", Assert.Single(file.Warnings()));
    }

    private static Problem Pinned(params string[] pins) =>
        Support.Tables.WithFleet(Stops, Fleet, new() { Pins = pins }).Problem;
}
