using GgaFast.Encoded;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The linked forms of the rules that the paper's algorithm honours. Linked routes have windows and one load built in.</summary>
internal static class LinkedRules
{
    public static LinkedRule[] For(ScaledProblem problem, Rule[] rules) =>
        [.. rules.Select(rule => FormOf(problem, rule)).OfType<LinkedRule>()];

    /// <summary>The struct that applies the rules inside a task, on the memory <paramref name="ints"/>.</summary>
    public static Type Chain(LinkedRule[] rules, Type ints)
    {
        Type chain = typeof(NoLinkedRules<>).MakeGenericType(ints);
        foreach (LinkedRule rule in rules.Reverse())
            chain = typeof(LinkedRuleChain<,,>).MakeGenericType(ints, rule.TaskRule.MakeGenericType(ints), chain);
        return chain;
    }

    private static LinkedRule? FormOf(ScaledProblem problem, Rule rule) =>
        rule switch
        {
            Skills skills => new LinkedSkills(problem, skills),
            Capacity when problem.Load.Length > 1 => new FurtherLoads(problem),
            Duration duration => new LinkedDurationLimit(duration),
            TravelLimits limits => new LinkedDistanceLimit(limits),
            VehicleCosts costs => new LinkedCosts(problem, costs),
            _ => null,
        };
}
