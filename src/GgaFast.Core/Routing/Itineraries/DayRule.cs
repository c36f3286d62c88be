using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Linked;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>
/// All rules of a problem that has a <see cref="Problem.WalkedRule"/>. They judge a whole route, as an
/// <see cref="Itinerary"/>.
/// </summary>
internal sealed class DayRule : LinkedRule
{
    private readonly ScaledProblem problem;

    public DayRule(ScaledProblem problem)
    {
        this.problem = problem;
        VehicleType[] kinds = problem.Fleet.Kinds;
        Cargo = new(problem);
        Pairs = new(problem);
        Reloads = new(problem);
        StartTimes = new(problem);
        Roads = [.. kinds.Select((_, kind) => new Roads(problem, kind))];
        LeastDetourRate = DetourRate.Least(problem, Roads);
        Dictionary<(string?, double), Work> works = kinds
            .DistinctBy(WorkKey)
            .ToDictionary(WorkKey, type => new Work(problem, type, StartTimes.ExtraStay));
        Timetables = [.. kinds.Select((type, kind) => new Timetable(problem, kind, StartTimes, works[WorkKey(type)]))];

        bool hasOwnWork = problem.Model.Customers.Any(customer =>
            customer.SetupTime > 0 || customer.SetupTimes.Count + customer.ServiceTimes.Count > 0
        );
        bool hasOwnTimes =
            kinds.Any(type => type.Breaks.Count > 0 || type.ReloadTime > 0 || type.CostPerWorkTime > 0)
            || !Roads.All(roads => roads.IsFastest);
        NeedsTimetable =
            hasOwnWork
            || hasOwnTimes
            || StartTimes.HasSeveral
            || StartTimes.HasRelease
            || Timetables.Any(timetable => timetable.NeedsEveryWalk);
    }

    public ScaledProblem Problem => problem;

    public Cargo Cargo { get; }

    public Pairs Pairs { get; }

    public Reloads Reloads { get; }

    public StartTimes StartTimes { get; }

    /// <summary>By kind.</summary>
    public Roads[] Roads { get; }

    /// <summary>By kind.</summary>
    public Timetable[] Timetables { get; }

    /// <summary>Zero if there is none; see <see cref="DetourRate"/>.</summary>
    public long LeastDetourRate { get; }

    /// <summary>If not, the plain problem's windows and service times are all there is to time.</summary>
    public bool NeedsTimetable { get; }

    public override Type TaskRule => typeof(ItineraryPlanes);

    public bool Allows(int kind, ReadOnlySpan<int> route) => Judge(kind, route) is { Overload: 0, Excess: 0 };

    public long Cost(int kind, ReadOnlySpan<int> route) => Judge(kind, route).Surcharge;

    public override bool Discounts(int kind) => Roads[kind].Discounts;

    public override void Measure(ref Layout<Ints> layout) => default(ItineraryPlanes).Claim(ref layout);

    public override void Load(ref Layout<Ints> layout, TaskNodes nodes)
    {
        ItineraryPlanes planes = default;
        planes.Claim(ref layout);
        planes.Fill(problem, nodes);
    }

    /// <summary>The charges that need no times. Here, the surcharge is the whole cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteTally ChargeUntimed(Itinerary route, ref Charges owed)
    {
        (int distance, int driving) = Roads[route.Kind].Charge(route, ref owed);
        Cargo.Charge(route, ref owed);
        if (problem.HasPairs)
            Pairs.Charge(route, ref owed);
        if (Timetables[route.Kind].Breaks.LimitLoad)
            Timetables[route.Kind].Breaks.Bar(route, Cargo.Dimensions);
        return new(distance, driving, Reloads.Charge(route, ref owed));
    }

    private static (string?, double) WorkKey(VehicleType type) => (type.Category, type.ReloadTime);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Charges Judge(int kind, ReadOnlySpan<int> nodes)
    {
        Itinerary route = Itinerary.OfThread;
        route.Begin(kind, nodes.Length + 1, Cargo.Dimensions);
        route.Count = nodes.Length;
        int here = problem.DepotOf(kind);
        for (int position = 0; position <= nodes.Length; position++)
        {
            int there = position < nodes.Length ? nodes[position] : problem.DepotOf(kind);
            route.Calls[position] = new()
            {
                Node = there,
                Distance = problem.Arcs.Distance(here, there),
                Time = problem.Arcs.Time(here, there),
            };
            here = there;
        }

        Charges owed = default;
        ChargeUntimed(route, ref owed);
        Timetables[kind].Charge(route, ref owed);
        return owed;
    }
}

/// <summary>The sums of a route that its vehicle limits.</summary>
internal readonly record struct RouteTally(int Distance, int Driving, int Reloads);
