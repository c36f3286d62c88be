using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Population;

public class IslandTests
{
    [Fact]
    public void The_best_plan_outlives_its_individual()
    {
        SearchProblem problem = Tiny.Line(2).ForSearch();
        Island island = problem.IslandOf("ab");
        island.Store(0, problem.Build("a b").View);
        Assert.Equal(("a b", "ab"), (problem.Spell(island.Population[0]), problem.Spell(island.BestPlan)));
    }

    [Fact]
    public void A_plan_that_has_lost_a_customer_is_a_bug() =>
        Assert.Throws<InvalidOperationException>(() => Tiny.Line(2).ForSearch().IslandOf("a"));

    [Theory]
    [InlineData(Objective.Distance, "abc def")]
    [InlineData(Objective.Fleet, "adbecf")]
    public void Serving_all_comes_first_then_the_objective(Objective objective, string best)
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch(objective);
        Assert.Equal(best, problem.Spell(problem.IslandOf("a / bcdef", "adbecf", "abc def").BestPlan));
    }

    [Fact]
    public void Segments_cover_the_population_once_and_differ_by_at_most_one() => Problems.ForSeeds(300, seed =>
        {
            int size = seed % 130;
            int islands = 1 + (seed / 130 % 500);
            Segment[] segments = [.. Enumerable.Range(0, islands).Select(island => Segment.Of(island, islands, size))];
            Assert.Equal(
                Enumerable.Range(0, size),
                segments.SelectMany(segment => Enumerable.Range(segment.Lower, segment.Count))
            );
            Assert.Equal(
                Enumerable.Range(0, islands).Select(island => (size / islands) + (island < size % islands ? 1 : 0)),
                segments.Select(segment => segment.Count)
            );
        });
}
