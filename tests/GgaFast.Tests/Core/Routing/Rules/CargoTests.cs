namespace GgaFast.Tests.Core.Routing.Rules;

public class CargoTests
{
    private static Problem Collecting =>
        Tiny.Line(2).With(Tiny.Van with { Capacity = [2] }).With("a", a => a with { Pickup = [2] });

    [Theory]
    [InlineData("ab", false)]
    [InlineData("ba", true)]
    public void A_pickup_needs_the_room_that_a_delivery_leaves(string route, bool fits) =>
        PlaneRoutes.AssertFeasible(fits, Collecting, route);

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void An_insertion_foresees_the_overload_of_its_own_slot(int slot, bool overloads) =>
        Assert.Equal(overloads, PlaneRoutes.Of(Collecting, "b / a").Price('a', route: 0, slot).Overload > 0);
}
