using GgaFast.Profiling;

namespace GgaFast;

/// <summary>What the <see cref="Verifier"/> found: a plan's schedule, its cost, and every rule that it breaks.</summary>
public sealed class PlanReport
{
    internal PlanReport(
        Plan plan,
        RouteSchedule[] routes,
        UnservedCustomer[] unserved,
        Violation[] violations,
        double forgonePrizes
    )
    {
        Plan = plan;
        Routes = routes.AsReadOnly();
        Unserved = unserved.AsReadOnly();
        Violations = violations.AsReadOnly();
        Distance = routes.Sum(route => route.Distance);
        Cost = routes.Sum(route => route.Cost) + forgonePrizes;
    }

    /// <summary>The plan that was checked.</summary>
    public Plan Plan { get; }

    /// <summary>Whether the plan breaks no rule and serves every required customer.</summary>
    public bool Feasible => Violations.Count == 0;

    /// <summary>The number of routes.</summary>
    public int Vehicles => Routes.Count;

    /// <summary>The distance of all routes.</summary>
    public double Distance { get; }

    /// <summary>The cost of all routes, plus the prizes of the optional customers left out.</summary>
    public double Cost { get; }

    /// <summary>The schedule of each route of the plan, in the plan's order.</summary>
    public IReadOnlyList<RouteSchedule> Routes { get; }

    /// <summary>The customers on no route, required or optional, each with a reason.</summary>
    public IReadOnlyList<UnservedCustomer> Unserved { get; }

    /// <summary>The rules broken. A plan from the solver has none but <see cref="ViolationKind.Missing"/>.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>One for each of the problem's <see cref="Problem.Balances"/>.</summary>
    public IReadOnlyList<RouteSpread> Spreads { get; internal init; } = [];

    /// <summary>
    /// What there is to tell of the plan and of the run that made it, as the command prints it. Those that should not be missed begin
    /// with "warning: ".
    /// </summary>
    public IReadOnlyList<string> Notes => [.. Run.Notes, .. OwnNotes];

    /// <summary>Those of the <see cref="Notes"/> that should not be missed.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Notes.Where(note => note.StartsWith("warning: ", StringComparison.Ordinal))];

    /// <summary>What the run that made the plan did, and why it has ended. Null for a plan that was only verified.</summary>
    public RunSummary? Summary => Run.Summary;

    /// <summary>The parameters that the run had at other values than their defaults.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Run.Parameters;

    /// <summary>A row for each stage and operator, if <see cref="SolveOptions.Profile"/> asked for them.</summary>
    public IReadOnlyList<ProfileRow> Profile => Run.Profile;

    /// <summary>A row for each generation, if <see cref="SolveOptions.Trace"/> asked for them.</summary>
    public IReadOnlyList<TraceRow> Trace => Run.Trace;

    /// <summary>The verifier's own notes.</summary>
    internal IReadOnlyList<string> OwnNotes { get; init; } = [];

    internal RunAccount Run { get; private set; } = RunAccount.None;

    /// <summary>A copy that also tells of the run that made the plan.</summary>
    internal PlanReport MadeBy(RunAccount run)
    {
        var copy = (PlanReport)MemberwiseClone();
        copy.Run = run;
        return copy;
    }
}

/// <summary>A route with its times. It leaves as late as it can without ending later, or later still if that costs less.</summary>
public sealed class RouteSchedule
{
    internal RouteSchedule() { }

    /// <summary>An index into <see cref="Problem.VehicleTypes"/>.</summary>
    public int VehicleType { get; internal init; }

    /// <summary>When the vehicle leaves its start.</summary>
    public double Departure { get; internal init; }

    /// <summary>When it reaches its end.</summary>
    public double End { get; internal init; }

    /// <summary>The distance driven.</summary>
    public double Distance { get; internal init; }

    /// <summary>The time spent driving.</summary>
    public double TravelTime { get; internal init; }

    /// <summary>The fixed cost, plus the costs of distance, arcs, paid time, lateness and broken preferences.</summary>
    public double Cost { get; internal init; }

    /// <summary>The load on departure, in each dimension.</summary>
    public IReadOnlyList<double> Load { get; internal init; } = [];

    /// <summary>The visits in order.</summary>
    public IReadOnlyList<Visit> Visits { get; internal init; } = [];

    /// <summary>The breaks and reloads in order.</summary>
    public IReadOnlyList<Pause> Pauses { get; internal init; } = [];

    /// <summary>What the matrix of costs adds up to, if there is one.</summary>
    internal double ArcCosts { get; init; }

    /// <summary>What is on board after each call, and first on departure.</summary>
    internal IEnumerable<IReadOnlyList<double>> Loads =>
        [Load, .. Visits.Select(visit => visit.Load), .. Pauses.Select(pause => pause.Load)];
}

/// <summary>A break or a reload in a schedule.</summary>
public sealed class Pause
{
    internal Pause() { }

    /// <summary>The break that is taken; null for a reload. One that driving or work has earned has the id "earned".</summary>
    public DriverBreak? Break { get; internal init; }

    /// <summary>How many of the route's visits come before it.</summary>
    public int VisitsBefore { get; internal init; }

    /// <summary>When the vehicle stops.</summary>
    public double Arrival { get; internal init; }

    /// <summary>When the break or the loading starts.</summary>
    public double Start { get; internal init; }

    /// <summary>When the vehicle goes on.</summary>
    public double Departure { get; internal init; }

    /// <summary>The load with which it goes on, in each dimension.</summary>
    public IReadOnlyList<double> Load { get; internal init; } = [];

    internal double DistanceSoFar { get; init; }

    internal double TravelTimeSoFar { get; init; }
}

/// <summary>One customer's place in a schedule.</summary>
public sealed class Visit
{
    internal Visit() { }

    /// <summary>An index into <see cref="Problem.Customers"/>.</summary>
    public int Customer { get; internal init; }

    /// <summary>When the vehicle arrives.</summary>
    public double Arrival { get; internal init; }

    /// <summary>How long it waits for the window to open.</summary>
    public double Wait => Start - Arrival;

    /// <summary>When the work starts: the setup, and then the service.</summary>
    public double Start { get; internal init; }

    /// <summary>The setup time that is spent.</summary>
    public double Setup { get; internal init; }

    /// <summary>By how much the start is after <see cref="GgaFast.Customer.LateAfter"/>.</summary>
    public double Lateness { get; internal init; }

    /// <summary>When the vehicle leaves.</summary>
    public double Departure { get; internal init; }

    /// <summary>The load on board after the visit, in each dimension.</summary>
    public IReadOnlyList<double> Load { get; internal init; } = [];

    internal double DistanceSoFar { get; init; }

    internal double TravelTimeSoFar { get; init; }
}
