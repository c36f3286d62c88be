using GgaFast.Formats;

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

    private static Problem Pinned(string pin) => Support.Tables.WithFleet(Stops, Fleet, new() { Pins = [pin] }).Problem;
}
