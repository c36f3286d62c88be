using GgaFast.Verification.Rules;
using GgaFast.Verification.Scheduling;

namespace GgaFast.Verification;

/// <summary>
/// Says why a plan leaves a customer out. A reason is worked out only when it is read, since a large fleet makes that
/// slow.
/// </summary>
internal sealed class Reasons(Problem problem, RuleCheck[] rules, Plan plan, RouteSchedule[] schedules, Wording words)
{
    /// <summary>With more vehicle types, those that could serve a customer are not listed, and no shortage is proved.</summary>
    private const int MostTypesCounted = 256;

    private readonly Obstacles obstacles = new(problem, rules);
    private readonly Lock turn = new();
    private readonly Dictionary<int, int> used = plan.Routes.CountBy(route => route.VehicleType).ToDictionary();

    private HashSet<int> Served => field ??= [.. plan.Routes.SelectMany(route => route.Customers)];

    private Shortage Shortage => field ??= new(problem, obstacles, words);

    private NearestPlace NearestPlace => field ??= new(problem, rules, plan, schedules);

    private int[] Idle =>
        field ??= [
            .. Types.Where(type =>
                problem.VehicleTypes[type].Count is not int count || used.GetValueOrDefault(type) < count
            ),
        ];

    private IEnumerable<int> Types =>
        Enumerable.Range(0, problem.VehicleTypes.Count).Where(type => problem.VehicleTypes[type].Count != 0);

    public UnservedCustomer For(int customer) =>
        new(
            customer,
            new(() =>
            {
                lock (turn)
                {
                    Obstacle obstacle = Explain(customer);
                    return (obstacle.Reason, obstacle.Message);
                }
            })
        );

    private Obstacle Explain(int customer)
    {
        if (obstacles.Find(customer) is { } obstacle)
            return obstacle;
        foreach (int other in problem.Ties.WithNeeded(customer))
        {
            if (other == customer || obstacles.Find(other) is not { } ofOther)
                continue;
            string id = problem.Customers[other].Id;
            return other == problem.Partners[customer]
                ? new(
                    UnservedReason.PairImpossible,
                    $"the other half of its pair, {id}, cannot be served: {ofOther.Message}"
                )
                : new(
                    UnservedReason.TieImpossible,
                    $"it rides only with {id}, which cannot be served: {ofOther.Message}"
                );
        }

        if (problem.Customers[customer].Prize is double prize)
            return new(UnservedReason.Optional, $"optional, and its prize of {NumberText.Of(prize)} is forgone");
        foreach (
            int earlier in problem
                .Ties.WithNeeded(customer)
                .Where(other => problem.Ties.IsTied(other) && Served.Contains(other))
        )
            return new(
                UnservedReason.NoRoomFound,
                $"no room was found on the route of {problem.Customers[earlier].Id}, with which it must ride"
            );

        bool CanServe(int type) =>
            obstacles.CanServeAlone(problem.VehicleTypes[type], customer)
            && FaultAlone(problem.VehicleTypes[type], customer) is null;
        foreach (int idle in Idle.Where(CanServe))
            return new(
                UnservedReason.NotPlanned,
                $"not planned, though a vehicle {problem.VehicleTypes[idle].Id} is idle and could serve it; a longer search may"
            );
        if (!Types.Any(CanServe))
            return NotAlone(customer);
        return Exhausted(customer) ?? WithoutRoom(customer);
    }

    private Obstacle? Exhausted(int customer)
    {
        if (problem.VehicleTypes.Count > MostTypesCounted)
            return null;
        int[] able = [.. Types.Where(type => obstacles.MayServe(problem.VehicleTypes[type], customer))];
        if (Shortage.Of(able) is not { } lack)
            return null;

        long count = able.Sum(type => (long?)problem.VehicleTypes[type].Count ?? 0);
        string vehicles =
            count == 1 ? "the one vehicle that could serve it is" : $"the {count} vehicles that could serve it are";
        return new(UnservedReason.FleetExhausted, $"fleet exhausted: {vehicles} too few; together they {lack}");
    }

    private Obstacle WithoutRoom(int customer)
    {
        const string InUse = "no room was found, and all vehicles that could serve it are in use";
        if (problem.Ties.IsTied(customer))
            return new(UnservedReason.NoRoomFound, $"{InUse}; it rides with other stops");
        if (
            NearestPlace.Try(customer, type => obstacles.CanServeAlone(problem.VehicleTypes[type], customer))
            is not { } attempt
        )
            return new(UnservedReason.NoRoomFound, InUse);

        string vehicle = problem.VehicleTypes[plan.Routes[attempt.Route].VehicleType].Id;
        string route = $"route {attempt.Route + 1} (vehicle {vehicle})";
        return attempt.Fault is { } fault
            ? new(UnservedReason.NoRoomFound, $"{InUse}: with it in the likeliest place, {route} {fault.Text}")
            : new(UnservedReason.NotPlanned, $"not planned, though {route} has room for it; a longer search may");
    }

    private Obstacle NotAlone(int customer)
    {
        foreach (int type in Types.Where(type => obstacles.CanServeAlone(problem.VehicleTypes[type], customer)))
        {
            VehicleType vehicle = problem.VehicleTypes[type];
            Fault fault = FaultAlone(vehicle, customer)!.Value;
            if (problem.Ties.IsTied(customer) && problem.Ties.WithNeeded(customer) is { Length: > 1 } together)
            {
                string order = string.Join(", ", together.Select(index => problem.Customers[index].Id));
                return new(
                    UnservedReason.TieImpossible,
                    $"no route was found for the stops that ride together: with only {order}, vehicle {vehicle.Id} {fault.Text}"
                );
            }

            string message =
                $"no vehicle can serve it alone: with nothing else to do, vehicle {vehicle.Id} {fault.Text}";
            if (
                fault.Kind != ViolationKind.MissedBreak
                && vehicle.HasBreaks
                && FaultAlone(vehicle.WithoutBreaks(), customer) is null
            )
                return new(UnservedReason.NoRoomForBreak, $"{message}, because {BreaksOf(vehicle)}");
            return new(ReasonFor(fault, problem.Partners[customer] >= 0), message + Hindrance(vehicle, customer));
        }

        return new(
            UnservedReason.OnlyWithOthers,
            "no vehicle can serve it alone: it can at most be reached by way of other stops, and no such route was found"
        );
    }

    private static UnservedReason ReasonFor(Fault fault, bool isPaired) =>
        fault.Kind switch
        {
            ViolationKind.MissedBreak => UnservedReason.NoRoomForBreak,
            _ when isPaired => UnservedReason.PairImpossible,
            ViolationKind.Late => UnservedReason.WindowClosed,
            ViolationKind.LateReturn => UnservedReason.NoWayBack,
            _ => UnservedReason.OutOfRange,
        };

    private string BreaksOf(VehicleType type)
    {
        if (type.Breaks.Count == 0)
            return $"it earns a break of {words.Span(type.BreakDuration)} on the way";
        if (type.Breaks is not [{ Windows: [TimeWindow window] } rest])
            return "it must take its breaks";

        string owed = $"it must take a break of {words.Span(rest.Duration)} from {words.Clock(window.Start)} on";
        return rest.IfWorking ? owed : $"{owed}, which every route owes unless it is a 'break if working'";
    }

    /// <summary>What else makes the route longer than the straight way there and back.</summary>
    private string Hindrance(VehicleType type, int customer)
    {
        if (type.EndsEmpty && problem.Customers[customer].HasPickup)
            return ", as it must unload before its end";
        return problem.IsInTraffic(type) ? ", in the traffic of that time" : "";
    }

    /// <summary>
    /// What a route breaks that serves only the customer and those that it needs. Without a day's rules, the best case has shown
    /// that already.
    /// </summary>
    private Fault? FaultAlone(VehicleType type, int customer)
    {
        if (problem.DayRule is null)
            return null;
        var route = new Route(problem.Ties.WithNeeded(customer));
        return rules.Faults(type, Scheduler.Schedule(problem, route, type)).Cast<Fault?>().FirstOrDefault();
    }
}
