using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>A vehicle and its customers in a <see cref="DraftPlan"/>.</summary>
internal sealed class DraftRoute(int kind, int[] customers)
{
    public int Kind => kind;

    public int[] Customers { get; set; } = customers;
}

/// <summary>A plan whose routes are changed whole, on the host. It counts the work done on it, so that polishing stays brief.</summary>
internal sealed class DraftPlan
{
    private long workLeft;

    public DraftPlan(SearchProblem problem, PlanView plan, Deadline deadline)
    {
        Problem = problem;
        Deadline = deadline;
        for (int route = 0; route < plan.RouteCount; route++)
            Routes.Add(new(plan.Kinds[route], [.. plan.Route(route)]));
        Unserved = [.. plan.Unserved];
        BeginPass();
    }

    public SearchProblem Problem { get; }

    public Deadline Deadline { get; }

    /// <summary>Some may have become empty.</summary>
    public List<DraftRoute> Routes { get; } = [];

    public List<int> Unserved { get; }

    public bool IsSpent => workLeft <= 0 || Deadline.Passed;

    public void BeginPass() => workLeft = Problem.Tuning[PolishParameters.Work];

    public void Spend(long work) => workLeft -= work;

    public bool IsFeasible(int kind, ReadOnlySpan<int> customers)
    {
        Spend((customers.Length + 4) * (Problem.Model.WalkedRule is null ? 1 : 4));
        return customers.IsEmpty || Problem.IsFeasible(kind, customers);
    }

    /// <summary>A new empty route for each kind that has a vehicle left. It counts once it is added to <see cref="Routes"/>.</summary>
    public List<DraftRoute> FreeVehicles()
    {
        int[] free = [.. Problem.Fleet.Counts];
        foreach (DraftRoute route in Routes.Where(route => route.Customers.Length > 0))
            free[route.Kind]--;
        Spend(free.Length + Routes.Count);
        return
        [
            .. Enumerable.Range(0, free.Length).Where(kind => free[kind] > 0).Select(kind => new DraftRoute(kind, [])),
        ];
    }

    /// <summary>
    /// Makes the changes if they are feasible and leave the plan no worse: in its score, then in vehicles, and then in
    /// driving.
    /// </summary>
    public bool TryChange(params ReadOnlySpan<(DraftRoute Route, int[] Customers)> changes) =>
        TryChange(gain: default, changes);

    /// <summary>As the other overload, for changes that serve customers whose absence scored <paramref name="gain"/>.</summary>
    public bool TryChange(Score gain, ReadOnlySpan<(DraftRoute Route, int[] Customers)> changes)
    {
        foreach (var (route, customers) in changes)
        {
            if (!IsFeasible(route.Kind, customers))
                return false;
        }

        Score change = default(Score) - gain;
        int vehicles = 0;
        long driving = 0;
        foreach (var (route, customers) in changes)
        {
            change += ScoreOf(route.Kind, customers) - ScoreOf(route.Kind, route.Customers);
            driving += Problem.Driving(route.Kind, customers) - Problem.Driving(route.Kind, route.Customers);
            vehicles += Math.Sign(customers.Length) - Math.Sign(route.Customers.Length);
            Spend(4L * customers.Length);
        }

        if ((change, vehicles, driving).CompareTo((default, 0, 0)) > 0)
            return false;
        foreach (var (route, customers) in changes)
            route.Customers = customers;
        return true;
    }

    public PlanView ToView()
    {
        var plan = new PlanBuilder();
        foreach (DraftRoute route in Routes)
            plan.AddRoute(route.Kind, route.Customers);
        plan.Unserved.AddRange(Unserved);
        return plan.View;
    }

    private Score ScoreOf(int kind, int[] customers) =>
        Problem.Score(new PlanView(customers, [customers.Length], [kind], []));
}
