using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Start;

public class GreedyStartTests
{
    [Fact]
    public void Several_clusters_share_the_fleet_and_serve_all()
    {
        SearchProblem problem = Problems.Generated(600).ForSearch();
        Island island = problem.IslandOf("");
        GreedyStart.Build(island.Planner(), [0], _ => new(1));
        Problems.AssertFeasiblePermutation(problem, island.Population[0]);
        Assert.Equal(0, island.BestScore.Missing);
    }

    [Fact]
    public void It_begins_with_the_far_customers_whichever_order_the_steps_favour()
    {
        static long Cost(string settings)
        {
            Island island = Problems.Generated(200).ForSearch(settings: settings).IslandOf("");
            GreedyStart.Build(island.Planner(), [0], _ => new(1));
            return island.BestScore.Cost;
        }

        Assert.Equal(Cost("order.far=100 order.far-long=100"), Cost("order.random=100 order.random-long=100"));
    }

    [Fact]
    public void It_breaks_no_rule() => Problems.ForSeeds(60, seed =>
        {
            SearchProblem problem = Problems.Mixed(20, seed).ForSearch();
            Island island = problem.IslandOf("");
            GreedyStart.Build(island.Planner(), [0], _ => new((ulong)seed));
            Problems.AssertFeasiblePermutation(problem, island.Population[0]);
        });

    [Fact]
    public void A_batch_gives_each_individual_the_start_that_it_gets_alone() => Problems.ForSeeds(10, seed =>
        {
            SearchProblem problem = (
                seed % 2 == 0 ? Problems.Generated(300, seed) : Problems.Mixed(25, seed)
            ).ForSearch();
            var random = new RandomStream((ulong)seed);
            var together = new Island(problem, 0, 3);
            var alone = new Island(problem, 0, 3);
            GreedyStart.Build(together.Planner(), [0, 1, 2], random.Fork);
            Assert.All([0, 1, 2], individual =>
            {
                GreedyStart.Build(alone.Planner(), [individual], random.Fork);
                Assert.Equal(alone.Population[individual].Visits, together.Population[individual].Visits);
            });
        });
}
