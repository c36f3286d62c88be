using GgaFast.Operators.Crossover;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class RegionTests
{
    [Fact]
    public void It_grows_through_the_routes_that_it_breaks_until_it_has_no_seam()
    {
        var crossing = Crossing.Of(Tiny.Line(8), "abc def gh", "abe dcf hg");
        var region = new Region(crossing.Offspring, crossing.Parent, crossing.Mate);
        var random = new RandomStream(1);
        region.StartWith(route: 0, ref random);
        Assert.Equal((2, 1), (region.Seams, region.Dissolved));

        Assert.True(region.TryGrow(ref random));
        Assert.Equal([0, 1], region.Routes);
        Assert.Equal((0, 2), (region.Seams, region.Dissolved));
        Assert.False(region.TryGrow(ref random));
    }

    [Theory]
    [InlineData("abc 1:def", true)]
    [InlineData("1:abc def", false)]
    public void It_knows_when_the_parent_needs_its_kind_of_vehicle_elsewhere(string parent, bool lacksVehicles)
    {
        Problem problem = Tiny.TwoArms.With(Tiny.Van, new("lorry") { Count = 1, FixedCost = 5 });
        var crossing = Crossing.Of(problem, parent, "1:acb def");
        var region = new Region(crossing.Offspring, crossing.Parent, crossing.Mate);
        var random = new RandomStream(1);
        region.StartWith(route: 0, ref random);
        Assert.Equal(lacksVehicles, region.LacksVehicles);
    }

    [Fact]
    public void What_it_keeps_count_of_is_what_a_recount_gives() => Problems.ForSeeds(40, seed =>
        {
            var crossing = Crossing.OfRandomPlans(seed);
            var region = new Region(crossing.Offspring, crossing.Parent, crossing.Mate);
            var random = new RandomStream((ulong)seed);
            for (int first = 0; first < crossing.Mate.Routes.Length; first++)
            {
                region.StartWith(first, ref random);
                do
                {
                    Assert.Equal(Recount(crossing, region.Routes), (region.Seams, region.Dissolved, region.ExtraCost));
                } while (region.TryGrow(ref random));
            }
        });

    private static (int Seams, int Dissolved, long ExtraCost) Recount(Crossing crossing, List<int> taken)
    {
        HashSet<int> served = [.. taken.SelectMany(route => crossing.Mate.Plan.Route(route).ToArray())];
        long extraCost = taken.Sum(route => crossing.Problem.RouteCost(0, crossing.Mate.Plan.Route(route)));
        (int seams, int dissolved) = (0, 0);
        PlanView parent = crossing.Parent.Plan;
        for (int route = 0; route < parent.RouteCount; route++)
        {
            int inside = parent.Route(route).ToArray().Count(served.Contains);
            int outside = parent.Route(route).Length - inside;
            seams += Math.Min(inside, outside);
            dissolved += inside > outside ? 1 : 0;
            extraCost -= inside > outside ? crossing.Problem.RouteCost(0, parent.Route(route)) : 0;
        }

        return (seams, dissolved, extraCost);
    }
}
