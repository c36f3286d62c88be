using GgaFast.Operators.Crossover;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class CrossoversTests
{
    [Theory]
    [InlineData("", 90, 160)]
    [InlineData("step.short-route=2", 450, 550)]
    [InlineData("crossover.edge-assembly=70", 450, 550)]
    [InlineData("crossover.edge-assembly=0", 0, 0)]
    [InlineData("crossover.route-exchange=0", 1000, 1000)]
    public void Each_is_drawn_by_its_weight(string settings, int least, int most) =>
        Assert.InRange(Drawn(Tiny.TwoArms, "abe dcf", settings).Count(drawn => drawn is EdgeAssembly), least, most);

    [Fact]
    public void Pairs_are_crossed_only_by_whole_routes() =>
        Assert.All(Drawn(Tiny.TwoArms.With("b", b => b with { PickedUpAt = "a" }), "abe dcf", ""), drawn =>
            Assert.IsType<RouteExchange>(drawn)
        );

    [Theory]
    [InlineData("abc def", "")]
    [InlineData("cba def", "")]
    [InlineData("abe dcf", "crossover.edge-assembly=0 crossover.route-exchange=0")]
    public void None_crosses_twins_or_when_it_is_off(string mate, string settings) =>
        Assert.All(Drawn(Tiny.TwoArms, mate, settings), Assert.Null);

    [Fact]
    public void Where_the_drawn_one_cannot_start_another_does()
    {
        Assert.All(Drawn(Tiny.TwoArms, "abc / def", ""), drawn => Assert.IsType<EdgeAssembly>(drawn));
        Assert.All(Drawn(Tiny.TwoArms, "abc / def", "crossover.edge-assembly=0"), Assert.Null);
    }

    [Fact]
    public void Every_crossover_keeps_each_customer_once_and_marks_a_seam() =>
        Problems.ForSeeds(40, seed => Assert.All(Crossovers.All, crossover =>
            {
                var crossing = Crossing.OfRandomPlans(seed);
                var random = new RandomStream((ulong)seed);
                int start = crossing.Offspring.AnyDifference(ref random);
                if (start < 0)
                    return;
                crossover.Cross(crossing.Offspring, crossing.Parent, crossing.Mate, start, ref random);
                Assert.NotEmpty(crossing.Offspring.Seams);
                crossing.AssertChildHasEveryCustomerOnce();
            }));

    private static List<ICrossover?> Drawn(Problem problem, string mate, string settings)
    {
        var crossing = Crossing.Of(problem, "abc def", mate, settings);
        var crossovers = new Crossovers(crossing.Problem);
        var random = new RandomStream(1);
        List<ICrossover?> drawn = [];
        while (drawn.Count < 1000)
        {
            crossing.Offspring.StartFrom(crossing.Parent.Plan);
            drawn.Add(crossovers.Cross(crossing.Offspring, crossing.Parent, crossing.Mate, ref random));
        }

        return drawn;
    }
}
