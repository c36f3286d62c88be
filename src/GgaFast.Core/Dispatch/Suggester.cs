using GgaFast.Dispatch;
using GgaFast.Verification;
using GgaFast.Verification.Rules;
using GgaFast.Verification.Scheduling;

namespace GgaFast;

/// <summary>
/// Finds places for new orders in a plan, and moves no other stop. The verifier times and prices each place. Any number of threads may
/// use it.
/// </summary>
public sealed class Suggester
{
    /// <summary>Once a route has a place, so many more of its slots are tried. They come in the order of their detours.</summary>
    private const int FurtherTries = 2;

    private readonly Problem problem;
    private readonly Plan plan;
    private readonly PlanReport report;
    private readonly RuleCheck[] rules;
    private readonly HashSet<int> unserved;

    /// <summary>Verifies the plan. Routes that break a rule get no suggestion.</summary>
    /// <exception cref="ArgumentException">The plan names a customer or a vehicle type that the problem lacks.</exception>
    public Suggester(Problem problem, Plan plan)
        : this(problem, Verifier.Verify(problem, plan)) { }

    /// <summary>For a plan that has been verified already.</summary>
    internal Suggester(Problem problem, PlanReport report)
    {
        this.problem = problem;
        this.report = report;
        plan = report.Plan;
        rules = RuleChecks.For(problem, Wording.Plain);
        unserved = [.. report.Unserved.Select(left => left.Customer)];
    }

    /// <summary>
    /// The cheapest places, each on another route. If there is none, <see cref="PlanReport.Unserved"/> of the verified plan has the reason.
    /// </summary>
    /// <param name="customer">An index into <see cref="Problem.Customers"/>.</param>
    /// <param name="most">How many are wanted.</param>
    /// <exception cref="ArgumentException">The plan serves the customer already, or the problem has no such customer.</exception>
    public IReadOnlyList<Suggestion> For(int customer, int most = 3)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(most);
        if (!unserved.Contains(customer))
            throw new ArgumentException("The customer is not one that the plan lacks.", nameof(customer));

        int[] added = WithNeeded(customer);
        List<Suggestion> best = [];
        foreach (
            var (index, route) in plan.Routes.Index().Concat(IdleRoutes().Select(route => (plan.Routes.Count, route)))
        )
        {
            double limit = best.Count < most ? double.PositiveInfinity : best[^1].AddedCost;
            if (WithAll(route, added, limit) is not { } longer)
                continue;
            best = [.. best.Append(Describe(index, longer, customer)).OrderBy(place => place.AddedCost).Take(most)];
        }

        return best.AsReadOnly();
    }

    /// <summary>Whether there is any place, at whatever cost. Idle vehicles come first, since they are the quickest to try.</summary>
    internal bool HasPlaceFor(int customer)
    {
        int[] added = WithNeeded(customer);
        return IdleRoutes()
            .Concat(plan.Routes)
            .Any(route => WithAll(route, added, double.PositiveInfinity) is not null);
    }

    private int[] WithNeeded(int customer) => Array.FindAll(problem.Ties.WithNeeded(customer), unserved.Contains);

    private IEnumerable<Route> IdleRoutes()
    {
        var used = plan.Routes.CountBy(route => route.VehicleType).ToDictionary();
        return from type in problem.VehicleTypes.Index()
            where !(used.GetValueOrDefault(type.Index) >= type.Item.Count)
            select new Route([], type.Index);
    }

    private Suggestion Describe(int index, Route longer, int customer)
    {
        RouteSchedule schedule = Scheduler.Schedule(problem, longer);
        return new()
        {
            Plan = new([.. plan.Routes.Take(index), longer, .. plan.Routes.Skip(index + 1)]),
            Route = index,
            Schedule = schedule,
            Visit = schedule.Visits.First(visit => visit.Customer == customer),
            AddedCost = schedule.Cost - (report.Routes.ElementAtOrDefault(index)?.Cost ?? 0),
        };
    }

    /// <summary>Puts the customers in one by one. Null if one of them has no place that may cost less than the limit.</summary>
    private Route? WithAll(Route route, int[] added, double limit)
    {
        VehicleType type = problem.VehicleTypes[route.VehicleType];
        if (!added.All(customer => type.MayCallAt(problem.Customers[customer])))
            return null;

        Route? longer = route;
        for (int count = 0; count < added.Length && longer is not null; count++)
            longer = With(longer, added[count], limit, isWhole: count == added.Length - 1);
        return longer;
    }

    /// <summary>Until the last of several is in, their pairs and groups are broken, and a pickup's load is never dropped.</summary>
    private Route? With(Route route, int customer, double limit, bool isWhole)
    {
        bool Counts(Fault fault) =>
            isWhole
            || fault.Kind is not (ViolationKind.BrokenPair or ViolationKind.BrokenGroup or ViolationKind.Overloaded);

        VehicleType type = problem.VehicleTypes[route.VehicleType];
        (Route? Route, double Cost) best = (null, double.PositiveInfinity);
        int triesLeft = FurtherTries;
        foreach (Route trial in new OpenSlots(problem, route).RoutesWith(customer, limit))
        {
            if (best.Route is not null && triesLeft-- == 0)
                break;
            RouteSchedule schedule = Scheduler.Schedule(problem, trial);
            if (schedule.Cost < best.Cost && !rules.Faults(type, schedule).Any(Counts))
                best = (trial, schedule.Cost);
        }

        return best.Route;
    }
}
