using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Routing.Linked;
using GgaFast.Routing.Rules;

namespace GgaFast.Routing;

/// <summary>The problem as the search sees it, with its rules. It judges whole routes for the operators that work outside a task.</summary>
internal sealed class SearchProblem : ScaledProblem
{
    private readonly RouteJudge judge;
    private readonly bool costIsDistance;

    /// <param name="model">The problem.</param>
    /// <param name="objective">What to minimise.</param>
    /// <param name="tuning">The parameters.</param>
    /// <param name="furtherRule">Makes a rule that the model does not state, to be applied with its own.</param>
    public SearchProblem(
        Problem model,
        Objective objective,
        Tuning? tuning = null,
        Func<ScaledProblem, Rule>? furtherRule = null
    )
        : base(model, objective, tuning ?? Tuning.Default)
    {
        Rules = furtherRule is null ? new(this) : new(this, furtherRule(this));
        judge = RouteJudge.For(this, Rules);
        costIsDistance = !Array.Exists(Rules.Used, rule => rule.ChangesCosts);

        bool hasWindows = model.Customers.Any(customer => customer.Window != TimeWindow.Always);
        IsReversible = Arcs.IsMetric && !hasWindows && !model.DependsOnOrder;
        IsPlain = Load.Length == 1 && Array.TrueForAll(Rules.Used, rule => rule is Capacity or Services or TimeWindows);
    }

    /// <summary>Whether a route is as good backwards as forwards.</summary>
    public bool IsReversible { get; }

    /// <summary>Whether it has no rule beyond windows, one capacity, depots and prizes.</summary>
    public bool IsPlain { get; }

    public RuleList Rules { get; }

    /// <summary>The rules of the paper's swaps.</summary>
    public LinkedRule[] LinkedForms => field ??= LinkedRules.For(this, Rules.Used);

    /// <summary>The struct that applies the <see cref="LinkedForms"/> inside a task.</summary>
    public Type LinkedRuleType<TInts>() => LinkedRules.Chain(LinkedForms, typeof(TInts));

    public bool IsFeasible(int kind, ReadOnlySpan<int> route) =>
        FitsLoad(kind, route, dimension: 0) && judge.Judge(kind, route).Feasible;

    public long RouteCost(int kind, ReadOnlySpan<int> route) =>
        costIsDistance ? Distance(kind, route) : judge.Judge(kind, route).Cost;

    /// <inheritdoc cref="Rule.UsualCost"/>
    public long UsualCost(int customer)
    {
        long cost = 0;
        foreach (Rule rule in Rules.Used)
            cost += rule.UsualCost(customer);
        return cost;
    }
}
