using GgaFast.Operators.Crossover;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class RouteTransferTests
{
    [Theory]
    [InlineData("abe cdf", 1, "abe df / c", "ce")]
    [InlineData("ae bcdf", 0, "ae bc df", "ae")]
    [InlineData("ae bcdf", 1, "ae df / bc", "bce")]
    [InlineData("acb def", 1, "acb", "a")]
    public void The_routes_that_lose_most_are_dissolved_and_the_others_close_their_gaps(
        string mate,
        int dissolved,
        string child,
        string seams
    )
    {
        var crossing = Crossing.Of(Tiny.TwoArms, "abc def", mate);
        RouteTransfer.Apply(crossing.Offspring, crossing.Parent.Plan, crossing.Mate.Plan, new(Taken: [0], dissolved));
        Assert.Equal(seams, string.Concat(crossing.Problem.Letters(crossing.Offspring.Seams).Order()));
        Assert.Equal(child, crossing.Child());
    }

    [Fact]
    public void Taking_all_routes_gives_the_mate()
    {
        var crossing = Crossing.Of(Tiny.TwoArms, "abc def", "abe cdf");
        RouteTransfer.Apply(crossing.Offspring, crossing.Parent.Plan, crossing.Mate.Plan, new([0, 1], Dissolved: 2));
        Assert.Equal("abe cdf", crossing.Child());
    }

    [Fact]
    public void No_customer_is_lost_or_repeated() => Problems.ForSeeds(60, seed =>
        {
            var crossing = Crossing.OfRandomPlans(seed);
            int[] taken =
            [
                .. Enumerable
                    .Range(0, crossing.Mate.Routes.Length)
                    .Where(route => route == 0 || (seed >> route) % 2 == 1),
            ];
            RouteTransfer.Apply(
                crossing.Offspring,
                crossing.Parent.Plan,
                crossing.Mate.Plan,
                new(taken, Dissolved: seed % 4)
            );
            crossing.AssertChildHasEveryCustomerOnce();
        });
}
