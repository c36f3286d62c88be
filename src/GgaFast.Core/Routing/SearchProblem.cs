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
        HasShortRoutes = Math.Max(1, Customers) <= Tuning[StepParameters.ShortRoute] * ExpectedRoutes();
    }

    /// <summary>Whether a route is as good backwards as forwards.</summary>
    public bool IsReversible { get; }

    /// <summary>Whether it has no rule beyond windows, one capacity, depots and prizes.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether a route of a good plan is expected to fit into one piece.</summary>
    public bool HasShortRoutes { get; }

    public RuleList Rules { get; }

    /// <summary>The rules of the paper's swaps.</summary>
    public LinkedRule[] LinkedForms => field ??= LinkedRules.For(this, Rules.Used);

    /// <summary>The struct that applies the <see cref="LinkedForms"/> inside a task.</summary>
    public Type LinkedRuleType<TInts>() => LinkedRules.Chain(LinkedForms, typeof(TInts));

    /// <summary>The value for routes of this problem's length.</summary>
    public int Tuned(ByRouteLength parameter) => Tuning[HasShortRoutes ? parameter.Short : parameter.Long];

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

    /// <summary>What the loads need, or the service times if they fill half of each shift.</summary>
    private long ExpectedRoutes()
    {
        long service = Service.Sum(time => (long)time);
        long longestShift = Enumerable.Range(Customers, Kinds).Max(depot => Due[depot] - Ready[depot]);
        return Math.Max(this.FewestVehicles(), 2 * service / Math.Max(1, longestShift));
    }
}
