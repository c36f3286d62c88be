using GgaFast.Encoded;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The list of the search's rules.</summary>
internal static class RuleList
{
    /// <summary>The rules that the problem uses. Those that can refuse a slot outright come first.</summary>
    public static Rule[] For(ScaledProblem problem)
    {
        Rule[] all =
        [
            new Skills(problem),
            new FurtherLoads(problem),
            new DurationLimit(problem),
            new DistanceLimit(problem),
            new VehicleCosts(problem),
        ];

        return Array.FindAll(all, rule => rule.IsUsed);
    }

    /// <summary>The struct that applies the rules inside a task, on the memory <paramref name="ints"/>.</summary>
    public static Type Chain(Rule[] rules, Type ints)
    {
        Type chain = typeof(NoRules<>).MakeGenericType(ints);
        foreach (Rule rule in rules.Reverse())
            chain = typeof(RuleChain<,,>).MakeGenericType(ints, rule.TaskRule.MakeGenericType(ints), chain);
        return chain;
    }
}
