using GgaFast.Kernels.Simd;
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
        Rule[] rules = Tiny.Line(3).With(Tiny.Van with { MaxDistance = 90 }).ForSearch().Rules;
        Assert.Contains(rules, rule => rule is TravelLimits);
        Assert.DoesNotContain(rules, rule => rule is Skills or TimeWindows or Duration or StopLimit or VehicleCosts);
    }
}
