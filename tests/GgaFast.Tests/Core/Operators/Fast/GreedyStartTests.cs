using GgaFast.Operators.Fast;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Fast;

public class GreedyStartTests
{
    [Fact]
    public void Several_clusters_share_the_fleet_and_serve_all()
    {
        SearchProblem problem = Problems.Generated(600).ForSearch();
        Island island = problem.IslandOf("");
        GreedyStart.Build(island.Planner(), 0, new(1));
        Problems.AssertFeasiblePermutation(problem, island.Population[0]);
        Assert.Equal(0, island.BestScore.Missing);
    }

    [Fact]
    public void It_breaks_no_rule() => Problems.ForSeeds(60, seed =>
        {
            SearchProblem problem = Problems.Mixed(20, seed).ForSearch();
            Island island = problem.IslandOf("");
            GreedyStart.Build(island.Planner(), 0, new((ulong)seed));
            Problems.AssertFeasiblePermutation(problem, island.Population[0]);
        });
}
