using GgaFast.Operators.Crossover;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class RegionSearchTests
{
    private const string SingleRoutes = "route-exchange.most-routes=1 route-exchange.tries-per-route=1000";

    [Theory]
    [InlineData("bac defg", "abc degf", 0)]
    [InlineData("abc egdf", "bac defg", 1)]
    [InlineData("ab cd gef", "ac bd efg", 2)]
    public void It_prefers_a_region_that_gains_and_has_no_seam(string parent, string mate, int route)
    {
        Problem line = Tiny.Line(7).With("a", a => a with { Window = new(0, 1000) }).With(Tiny.Van with { End = null });
        Assert.Equal([route], Find(line.ForSearch(settings: SingleRoutes), parent, mate, firstRoute: 1).Taken);
    }

    [Theory]
    [InlineData(Objective.Distance, 6, 0)]
    [InlineData(Objective.Distance, 2, 1)]
    [InlineData(Objective.Fleet, 6, 1)]
    public void A_child_gets_no_route_more_than_it_may_have(Objective objective, int vehicles, int dissolved)
    {
        SearchProblem problem = Tiny
            .TwoArms.With(Tiny.Van with { Count = vehicles })
            .ForSearch(objective, "route-exchange.tries=1 route-exchange.most-routes=1");
        Assert.Equal(dissolved, Find(problem, "abc def", "ae bcdf", firstRoute: 0).Dissolved);
    }

    private static Trade Find(SearchProblem problem, string parent, string mate, int firstRoute)
    {
        var crossing = new Crossing(problem, problem.Build(parent), problem.Build(mate));
        var random = new RandomStream(1);
        return new RegionSearch(crossing.Offspring, crossing.Parent, crossing.Mate).Find(firstRoute, ref random);
    }
}
