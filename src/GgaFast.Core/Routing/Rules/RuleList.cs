using GgaFast.Encoded;
using GgaFast.Routing.Planes;

namespace GgaFast.Routing.Rules;

/// <summary>The list of the search's rules.</summary>
internal static class RuleList
{
    /// <summary>
    /// The rules that the problem uses. The vehicles' rates come before what is added to them, and the windows before the duration.
    /// </summary>
    public static Rule[] For(ScaledProblem problem)
    {
        Rule[] all =
        [
            new Skills(problem),
            new Capacity(problem),
            new StopLimit(problem),
            new TravelLimits(problem),
            new VehicleCosts(problem),
            new TimeWindows(problem),
            new Duration(problem),
        ];

        return Array.FindAll(all, rule => rule.IsUsed);
    }

    /// <summary>The struct that applies the rules inside a task, on one kind of lanes.</summary>
    public static Type Chain(Rule[] rules, Type lanes) => Chain(Array.ConvertAll(rules, rule => rule.TaskRule), lanes);

    /// <summary>The same, from each rule's <see cref="Rule.TaskRule"/>.</summary>
    public static Type Chain(Type[] taskRules, Type lanes)
    {
        Type chain = typeof(NoRules<>).MakeGenericType(lanes);
        for (int index = taskRules.Length - 1; index >= 0; index--)
            chain = typeof(RuleChain<,,>).MakeGenericType(lanes, taskRules[index].MakeGenericType(lanes), chain);
        return chain;
    }
}
