using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Population;

public class AdjacencyTests
{
    [Theory]
    [InlineData("def abc", 0, 0)]
    [InlineData("cba def", 0, 6)]
    [InlineData("a bc def", 2, 2)]
    [InlineData("abc de / f", 3, 3)]
    public void The_distance_is_the_share_of_neighbours_that_differ(string other, int withoutWindows, int withWindows)
    {
        Problem timed = Tiny.TwoArms.With("a", a => a with { Window = new(0, 1000) });
        Assert.Equal(withoutWindows / 12.0, Between(Tiny.TwoArms.ForSearch(), "abc def", other), 9);
        Assert.Equal(withWindows / 12.0, Between(timed.ForSearch(), "abc def", other), 9);
    }

    [Fact]
    public void It_is_the_diversity_of_two_plans() => Problems.ForSeeds(20, seed =>
        {
            SearchProblem problem = Problems.Generated(40, seed).ForSearch();
            var island = new Island(problem, number: 0, size: 2);
            island.Store(0, ClusterStart.Build(problem, new(1)).View);
            island.Store(1, ClusterStart.Build(problem, new(2)).View);
            double distance = new Adjacency(problem, island.Population[0]).DistanceTo(
                new(problem, island.Population[1])
            );
            Assert.Equal(Diversity.Of(island, [0, 1]), distance, 9);
        });

    private static double Between(SearchProblem problem, string first, string second) =>
        new Adjacency(problem, problem.Build(first).View).DistanceTo(new(problem, problem.Build(second).View));
}
