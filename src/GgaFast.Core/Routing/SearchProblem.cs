using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.Linked;
using GgaFast.Routing.Rules;

namespace GgaFast.Routing;

/// <summary>The problem as the search sees it, with its rules. It judges whole routes for the operators that work outside a task.</summary>
internal sealed class SearchProblem : ScaledProblem
{
    public SearchProblem(Problem model, Objective objective, Tuning? tuning = null)
        : base(model, objective, tuning ?? Tuning.Default)
    {
        Day = model.WalkedRule is null ? null : new(this);
        Rules = Day is null ? RuleList.For(this) : [new Capacity(this), new TimeWindows(this), new Skills(this)];
        bool hasWindows = model.Customers.Any(customer => customer.Window != TimeWindow.Always);
        IsReversible = Arcs.IsMetric && Day is null && !hasWindows;
        IsPlain = Day is null && Load.Length == 1 && Rules.All(rule => rule is Capacity or TimeWindows);
    }

    /// <summary>Whether a route is as good backwards as forwards.</summary>
    public bool IsReversible { get; }

    /// <summary>Whether it has no rule beyond windows, one capacity, depots and prizes.</summary>
    public bool IsPlain { get; }

    /// <summary>Null unless the problem has a rule that needs a walk along the route. It then charges for all the others too.</summary>
    public DayRule? Day { get; }

    public Rule[] Rules { get; }

    /// <summary>The rules of the tasks that work on linked routes.</summary>
    public LinkedRule[] LinkedForms =>
        field ??= Day is null
            ? LinkedRules.For(this, Rules)
            : [new LinkedSkills(this, Rules.OfType<Skills>().Single()), Day];

    /// <summary>The struct that applies the <see cref="LinkedForms"/> inside a task.</summary>
    public Type LinkedRuleType<TInts>() =>
        Day is null ? LinkedRules.Chain(LinkedForms, typeof(TInts)) : typeof(DayInTask);

    public bool IsFeasible(int kind, ReadOnlySpan<int> route)
    {
        foreach (Rule rule in Rules)
        {
            if (!rule.Allows(kind, route))
                return false;
        }

        return Day?.Allows(kind, route) ?? true;
    }

    /// <inheritdoc cref="Rule.UsualCost"/>
    public long UsualCost(int customer)
    {
        long cost = 0;
        foreach (Rule rule in Rules)
            cost += rule.UsualCost(customer);
        return cost;
    }

    public long RouteCost(int kind, ReadOnlySpan<int> route)
    {
        if (Day is not null)
            return Day.Cost(kind, route);

        long distance = Distance(kind, route);
        long cost = distance;
        foreach (Rule rule in Rules)
            cost += rule.Surcharge(kind, route, distance);
        return cost;
    }
}
