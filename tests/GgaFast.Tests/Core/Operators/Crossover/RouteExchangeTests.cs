using GgaFast.Operators.Crossover;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class RouteExchangeTests
{
    [Fact]
    public void The_route_that_loses_most_is_dissolved_and_the_other_closes_its_gap() =>
        Assert.Equal("abe df / c", Child("abe cdf", routes: 1, keepFleet: false));

    [Theory]
    [InlineData(false, "ae bc df")]
    [InlineData(true, "ae df / bc")]
    public void To_keep_the_fleet_as_many_routes_are_dissolved_as_are_taken(bool keepFleet, string expected) =>
        Assert.Equal(expected, Child("ae bcdf", routes: 1, keepFleet));

    [Fact]
    public void Taking_all_routes_gives_the_mate() =>
        Assert.Equal("abe cdf", Child("abe cdf", routes: 8, keepFleet: true));

    [Fact]
    public void No_customer_is_lost_or_repeated() => Problems.ForSeeds(60, seed =>
        {
            var crossing = Crossing.OfRandomPlans(seed);
            RouteTransfer.Apply(
                crossing.Offspring,
                crossing.Parent.View,
                crossing.Mate.View,
                start: seed % 40,
                count: 1 + (seed % 4),
                keepFleet: seed % 3 == 0
            );
            crossing.AssertChildHasEveryCustomerOnce();
        });

    private static string Child(string mate, int routes, bool keepFleet)
    {
        var crossing = Crossing.Of(Tiny.TwoArms, "abc def", mate);
        RouteTransfer.Apply(
            crossing.Offspring,
            crossing.Parent.View,
            crossing.Mate.View,
            crossing.Problem.Node('a'),
            routes,
            keepFleet
        );
        return crossing.Child();
    }
}
