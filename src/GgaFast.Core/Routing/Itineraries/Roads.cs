using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>A leg as one kind of vehicle drives it.</summary>
internal readonly record struct Leg(int Distance, int Time, long Cost)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Leg operator +(Leg first, Leg second) =>
        new(first.Distance + second.Distance, first.Time + second.Time, first.Cost + second.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Leg operator -(Leg first, Leg second) =>
        new(first.Distance - second.Distance, first.Time - second.Time, first.Cost - second.Cost);
}

/// <summary>
/// How one kind of vehicle drives: its speed or its own matrices, what that costs, and its limits on distance and
/// driving time.
/// </summary>
internal sealed class Roads
{
    private const int UnitRate = 1 << Scales.RateShift;

    private readonly Scales scales;
    private readonly Arcs arcs;
    private readonly Travel? own;
    private readonly double speedFactor;
    private readonly double pace;
    private readonly long distanceRate;
    private readonly long timeRate;
    private readonly bool distanceIsTime;
    private readonly int depot;

    public Roads(ScaledProblem problem, int kind)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        scales = problem.Scales;
        arcs = problem.Arcs;
        own = type.Travel;
        speedFactor = type.SpeedFactor;
        pace = 1 / speedFactor;
        (distanceRate, timeRate) = scales.Rates(type);
        distanceIsTime = scales.DistanceIsTime;
        depot = problem.DepotOf(kind);
        FixedCost = problem.Price[depot];
        MostDistance = Scales.RouteLimit(type.MaxDistance, scales.Distance);
        MostDriving = Scales.RouteLimit(type.MaxTravelTime, scales.Time);
    }

    public long FixedCost { get; }

    public int MostDistance { get; }

    public int MostDriving { get; }

    /// <summary>Whether a detour may cost less than its length on the fastest roads.</summary>
    public bool Discounts => own is not null || distanceRate < UnitRate;

    public bool IsFastest => own is null && pace == 1;

    /// <summary>The leg between two nodes, given that on the fastest roads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leg Leg(int from, int to, int distance, int time)
    {
        if (own is not null)
            return OwnLeg(own, from, to);
        if (pace != 1)
        {
            time = Slowed(time);
            distance = distanceIsTime ? Slowed(distance) : distance;
        }

        return new(distance, time, Rated(distance, time));
    }

    /// <summary>Writes each call's drive. Returns the route's distance and driving time, as far as an integer holds them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Distance, int Driving) Charge(Itinerary route, ref Charges owed)
    {
        long distance = 0;
        long driving = 0;
        long cost = FixedCost;
        int here = depot;
        foreach (ref Call call in route.Calls.AsSpan(0, route.Count + 1))
        {
            Leg leg = Leg(here, call.Node, call.Distance, call.Time);
            call.Drive = leg.Time;
            distance += leg.Distance;
            driving += leg.Time;
            cost += leg.Cost;
            here = call.Node;
        }

        owed.Surcharge += cost;
        owed.Excess += Excess(distance, driving);
        return ((int)Math.Min(distance, Charges.Saturated), (int)Math.Min(driving, Charges.Saturated));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Excess(long distance, long driving) =>
        Math.Max(0, distance - MostDistance) + Math.Max(0, driving - MostDriving);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Rated(int distance, int time) => ((distance * distanceRate) + (time * timeRate)) >> Scales.RateShift;

    /// <summary>The scale has steps for the pace, so the product is usually whole but for the noise of doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slowed(int time) =>
        double.ConvertToIntegerNative<int>(double.MinNative(Math.Ceiling((time * pace) - 1e-7), Scales.Unreachable));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Leg OwnLeg(Travel travel, int from, int to)
    {
        if (arcs.Ends(from, to) is not var (origin, destination))
            return default;
        double duration = travel.Duration(origin, destination) / speedFactor;
        int time = scales.Time.Up(duration);
        int distance = scales.Distance.Up(distanceIsTime ? duration : travel.Distance(origin, destination));
        return new(distance, time, Rated(distance, time) + scales.FixedCost(travel.Cost(origin, destination)));
    }
}
