using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>
/// Times the routes of one kind of vehicle, and charges for what depends on that: lateness, paid time and the longest duration.
/// As elsewhere, a vehicle that is too late owes the difference as warp, and goes on as if it were in time.
/// </summary>
internal sealed partial class Timetable
{
    private readonly StartTimes startTimes;
    private readonly int depot;
    private readonly int firstReload;
    private readonly long durationRate;
    private readonly long workRate;
    private readonly int longestDuration;

    public Timetable(ScaledProblem problem, int kind, StartTimes startTimes, Work work)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        this.startTimes = startTimes;
        Work = work;
        Breaks = new(type, problem.Scales);
        depot = problem.DepotOf(kind);
        firstReload = problem.Stops;
        durationRate = problem.Scales.RateOfTime(type.CostPerDuration);
        workRate = problem.Scales.RateOfTime(type.CostPerWorkTime);
        longestDuration = Scales.RouteLimit(type.MaxDuration, problem.Scales.Time);
        DurationCounts = durationRate > 0 || longestDuration < int.MaxValue;
        NeedsEveryWalk = DurationCounts || startTimes.HasSoft || Breaks.LimitLoad;
    }

    public Work Work { get; }

    public Breaks Breaks { get; }

    /// <summary>Whether no bounds on single slots can tell what an insertion does to the route's charges.</summary>
    public bool NeedsEveryWalk { get; }

    private bool DurationCounts { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkCost(int stay) => (stay * workRate) >> Scales.RateShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Wage(long duration) => (duration * durationRate) >> Scales.RateShift;

    /// <summary>The route's drives must be written. Leaves each call's earliest departure in it, and returns that from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Charge(Itinerary route, ref Charges owed)
    {
        (int departure, long busy) = Prepare(route, ref owed);
        Label end = Forward(route, departure, notes: true);
        owed.Excess += end.Warp;
        owed.Surcharge += end.LatenessCost;
        route.Waiting = 0;
        if (!DurationCounts)
            return departure;
        long duration = end.Warp > 0 ? Math.Min(busy, Scales.Unreachable) : ShortestDuration(route, end, busy);
        route.Waiting = (int)Math.Max(0, duration - busy);
        owed.Surcharge += Wage(duration);
        owed.Excess += Math.Max(0, duration - longestDuration);
        return departure;
    }

    /// <summary>Writes stays and windows. Returns the earliest departure, and the time that the route takes without any waiting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Departure, long Busy) Prepare(Itinerary route, ref Charges owed)
    {
        Span<Call> calls = route.Calls.AsSpan(0, route.Count + 1);
        long busy = Breaks.Between(0, Breaks.All.Length);
        long workCost = 0;
        int here = depot;
        foreach (ref Call call in calls)
        {
            call.Stay = Work.Stay(here, call.Node);
            here = call.Node;
            startTimes.Write(ref call);
            busy += call.Drive + call.Stay;
            workCost += here < firstReload ? WorkCost(call.Stay) : 0;
        }

        owed.Surcharge += workCost;
        int release = 0;
        for (int position = calls.Length - 2; startTimes.HasRelease && position >= 0; position--)
        {
            bool isReload = calls[position].Node >= firstReload;
            calls[position].Opens = Math.Max(calls[position].Opens, isReload ? release : 0);
            release = isReload ? 0 : Math.Max(release, startTimes.Release[calls[position].Node]);
        }

        return (Math.Max(release, startTimes.Opens[depot]), busy);
    }

    /// <summary>The route leaves as late as it can without ending later. If it still waits, a later window may spare it that.</summary>
    private long ShortestDuration(Itinerary route, Label end, long busy)
    {
        long latenessCost = end.LatenessCost;
        long shortest = long.MaxValue;
        for (
            int tried = -1;
            end.Warp == 0 && end.LatenessCost <= latenessCost;
            end = Forward(route, tried + 1, notes: false)
        )
        {
            int departure = Backward(route, end.Departure, Bound.AsNow(end));
            if (departure <= tried)
                break;
            shortest = Math.Min(shortest, end.Departure - departure);
            tried = departure;
            if (shortest <= busy || !HasLaterChances)
                break;
        }

        return Math.Min(shortest, Scales.Unreachable);
    }

    private bool HasLaterChances => startTimes.HasSeveral || Breaks.All.Length > 0;
}
