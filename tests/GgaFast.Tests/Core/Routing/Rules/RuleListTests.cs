using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Routing;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Core.Routing.Rules;

public class RuleListTests
{
    [Fact]
    public void A_plain_problem_compiles_no_rule()
    {
        Problem plain = Tiny.Line(3)
            .With("a", a => a with { Prize = 4, Window = new(0, 50) })
            .With(Tiny.Van with { Capacity = [2] }, new("open") { End = null });
        Assert.Equal(typeof(NoLinkedRules<Ints>), plain.ForSearch().LinkedRuleType<Ints>());
    }

    [Fact]
    public void A_rule_that_is_not_used_is_left_out()
    {
        Rule[] rules = Tiny.Line(3).With(Tiny.Van with { MaxDistance = 90 }).ForSearch().Rules.Used;
        Assert.Contains(rules, rule => rule is TravelLimits);
        Assert.DoesNotContain(rules, rule => rule is Skills or TimeWindows or Duration or StopLimit or VehicleCosts);
    }

    [Fact]
    public void A_rule_that_is_added_holds_in_any_mix_of_the_others()
    {
        int brokenWithout = 0;
        Problems.ForSeeds(24, seed =>
        {
            Problem day = Days.Mixed(30, seed);
            var problem = new SearchProblem(day, Objective.Distance, furtherRule: scaled => new HeavyLifts(scaled));
            Assert.InRange(MostHeavyLifts(problem), 0, HeavyLifts.Most);
            brokenWithout += MostHeavyLifts(day.ForSearch()) > HeavyLifts.Most ? 1 : 0;
        });
        Assert.InRange(brokenWithout, 8, 24);
    }

    private static int MostHeavyLifts(SearchProblem problem)
    {
        MutationTask task = Tasks.FromNothing(problem, steps: 500, seed: 1);
        using (var backend = new CpuBackend(problem, 1, VectorWidths.Widest))
            backend.Mutate([task], Deadline.None);
        Problems.AssertFeasiblePermutation(problem, task.Output.View);
        return Enumerable
            .Range(0, task.Output.View.Kinds.Length)
            .Select(route => task.Output.View.Route(route).ToArray().Count(node => HeavyLifts.IsHeavy(problem, node)))
            .DefaultIfEmpty()
            .Max();
    }
}
