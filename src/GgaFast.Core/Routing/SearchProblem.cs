using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing;

/// <summary>The problem as the search sees it, with its rules. It judges whole routes for the operators that work outside a task.</summary>
internal sealed class SearchProblem : ScaledProblem
{
    public SearchProblem(Problem model, Objective objective, Tuning? tuning = null)
        : base(model, objective, tuning ?? Tuning.Default)
    {
        Day = model.DayRule is null ? null : new(this);
        Rules = Day is null ? RuleList.For(this) : [new Skills(this), Day];
        bool hasWindows = model.Customers.Any(customer => customer.Window != TimeWindow.Always);
        IsReversible = Arcs.IsMetric && Day is null && !hasWindows;
    }

    /// <summary>Whether a route is as good backwards as forwards.</summary>
    public bool IsReversible { get; }

    /// <summary>Null unless the problem has a rule that needs whole routes to be judged.</summary>
    public DayRule? Day { get; }

    /// <summary>The rules beyond windows, one capacity, depots and prizes. A plain problem has none.</summary>
    public Rule[] Rules { get; }

    /// <summary>The <see cref="ITaskRules{TInts}"/> of this problem.</summary>
    public Type TaskRules<TInts>() => Day is null ? RuleList.Chain(Rules, typeof(TInts)) : typeof(DayInTask);

    public bool IsFeasible(int kind, ReadOnlySpan<int> route)
    {
        if (!FitsLoad(kind, route, dimension: 0) || !KeepsWindows(kind, route))
            return false;
        foreach (Rule rule in Rules)
        {
            if (!rule.Allows(kind, route))
                return false;
        }

        return true;
    }

    public long RouteCost(int kind, ReadOnlySpan<int> route)
    {
        long distance = Distance(kind, route);
        long cost = distance;
        foreach (Rule rule in Rules)
            cost += rule.Surcharge(kind, route, distance);
        return cost;
    }

    private bool KeepsWindows(int kind, ReadOnlySpan<int> route)
    {
        int depot = DepotOf(kind);
        int here = depot;
        long time = Ready[depot];
        foreach (int there in route)
        {
            time += Arcs.Time(here, there);
            if (time > Due[there])
                return false;
            time = Math.Max(time, Ready[there]) + Service[there];
            here = there;
        }

        return time + Arcs.Time(here, depot) <= Due[depot];
    }
}
