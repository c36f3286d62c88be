using GgaFast.Mutation;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Paper;

public class ClusterStartTests
{
    [Fact]
    public void A_cluster_is_visited_in_an_order_that_its_windows_allow()
    {
        SearchProblem problem = Tiny.Line(3)
            .With("abc", each => each with { Window = new(400 - (100 * each.Location), 450 - (100 * each.Location)) })
            .ForSearch();
        Assert.Equal("cba", problem.Spell(ClusterStart.Build(problem, new(1)).View));
    }

    [Fact]
    public void Who_fits_no_vehicle_is_left_unserved()
    {
        SearchProblem problem = Tiny.Line(5).With(Tiny.Van with { Count = 2, Capacity = [2] }).ForSearch();
        Assert.Single(ClusterStart.Build(problem, new(1)).Unserved);
    }

    [Fact]
    public void A_tight_start_is_feasible_and_has_no_more_vehicles_than_the_plain_one() => Problems.ForSeeds(30, seed =>
        {
            Problem drawn = seed % 2 == 0 ? Problems.Generated(40, seed) : Problems.Mixed(25, seed);
            SearchProblem problem = drawn.ForSearch(Objective.Fleet);
            PlanBuilder plain = ClusterStart.Build(problem, new((ulong)seed));
            PlanBuilder tight = ClusterStart.BuildTight(problem, new((ulong)seed), Deadline.None, Deadline.None);
            Problems.AssertFeasiblePermutation(problem, tight.View);
            Assert.InRange(tight.View.RouteCount, 0, plain.View.RouteCount);
            Assert.Equal(plain.Unserved, tight.Unserved);
        });
}
