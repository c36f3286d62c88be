using GgaFast.Operators;
using GgaFast.Operators.Paper;
using GgaFast.Operators.Survival;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Survival;

public class ImprovingPartsTests
{
    [Theory]
    [InlineData("a bc def", "abc d e f", "abc", -20)]
    [InlineData("ad be cf", "cf ab de", "ab de", -40)]
    public void The_part_that_gains_is_found_whatever_the_rest_does(
        string before,
        string after,
        string routes,
        double change
    )
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        ImprovingPart part = Assert.Single(
            new ImprovingParts(problem).Between(problem.Build(before).View, problem.Build(after).View)
        );
        Assert.Equal((routes, change), (problem.Spell(part.Routes.View), problem.InUserUnits(part.Change.Cost)));
    }

    [Fact]
    public void Serving_a_missing_customer_is_a_gain_at_any_cost()
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        ImprovingPart part = Assert.Single(
            new ImprovingParts(problem).Between(problem.Build("ab de / cf").View, problem.Build("abc de / f").View)
        );
        Assert.Equal(("abc", -1), (problem.Spell(part.Routes.View), part.Change.Missing));
    }

    [Fact]
    public void All_gains_together_make_a_plan_that_is_no_worse_than_either() => Problems.ForSeeds(60, seed =>
        {
            SearchProblem problem = Problems.Generated(60, seed).ForSearch();
            PlanBuilder parent = ClusterStart.Build(problem, new((ulong)seed));
            var task = Tasks.On(parent, GgaFast.Mutation.TaskMode.Anneal, steps: 6, seed);
            task.FirstTemperature = task.LastTemperature = 30 / problem.Scales.CostStep;
            problem.Mutate(task);

            List<ImprovingPart> parts = new ImprovingParts(problem).Between(parent.View, task.Output.View);
            PlanView merged = new ResultMerger(problem).Merge(parent.View, parts.Select(part => part.Routes));

            Problems.AssertFeasiblePermutation(problem, merged);
            Score expected = parts.Aggregate(problem.Score(parent.View), (score, part) => score + part.Change);
            Assert.Equal(expected, problem.Score(merged));
            Assert.True(expected <= problem.Score(task.Output.View));
        });
}
