using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Linked;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>
/// The day's rules inside a task. They work out each changed route as an itinerary, and write its planes from that. CPU
/// only.
/// </summary>
internal struct DayInTask : ILinkedRules<Ints>
{
    /// <summary>The room that lets any customer through the filter, where it could start a trip of its own.</summary>
    public const int AnyRoom = 1 << 29;

    public LinkedSkills.InTask<Ints> Skills;
    public ItineraryPlanes Planes;
    public DayRule Day;
    public Itinerary Route;

    public readonly bool IsEmpty => false;

    public readonly bool TakesOver => true;

    public readonly bool DependsOnOrder => true;

    public void Claim(ref Layout<Ints> layout)
    {
        Skills.Claim(ref layout);
        Planes.Claim(ref layout);
    }

    public readonly bool MayCutAfter(int slot) => Planes.PairsAboard[slot] == 0;

    public readonly void Empty(in Routes<Ints> routes, int route) { }

    public readonly void Carry(in Routes<Ints> routes, int route, int customer, int sign) { }

    public readonly void Review(in Routes<Ints> routes, in RouteSums sums, ref Charges owed) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int KindOf(int route) => Planes.Node[route] - Day.Problem.Customers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rework(ref Routes<Ints> routes, int route)
    {
        Charges owed = default;
        Gather(ref routes, route, ref owed);
        RouteTally tally = Day.ChargeUntimed(Route, ref owed);
        Planes.Distance[route] = tally.Distance;
        Planes.Driving[route] = tally.Driving;
        Planes.Reloads[route] = tally.Reloads;
        Planes.IsEstimated[route] = 0;
        Span<int> slots = Route.Slots.AsSpan(0, Route.Count + 1);
        WriteRooms(routes, slots);

        Charges ofTime = Day.NeedsTimetable ? WriteTimetable(routes, slots) : WritePlainTimes(ref routes, slots);
        if (Route.Count == 0)
            owed = ofTime = default;
        Planes.Waiting[route] = Day.NeedsTimetable && Route.Count > 0 ? Route.Waiting : 0;
        Planes.TimeWarp[route] = (int)Math.Min(ofTime.Excess, Charges.Saturated);
        Planes.TimeCostLow[route] = (int)ofTime.Surcharge;
        Planes.TimeCostHigh[route] = (int)(ofTime.Surcharge >> 32);
        owed.Surcharge += ofTime.Surcharge;
        owed.Excess += ofTime.Excess;
        routes.Book(route, owed);
    }

    /// <summary>
    /// Reads the route into the itinerary. The totals hold its arcs already, so the surcharge starts below zero by
    /// those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(ref Routes<Ints> routes, int route, ref Charges owed)
    {
        Route.Begin(KindOf(route), routes.Slots + 1, Day.Cargo.Dimensions);
        Call[] calls = Route.Calls;
        int[] slots = Route.Slots;
        long touched = 0;
        long distance = 0;
        long misfits = 0;
        int count = 0;
        for (int slot = route; ; count++)
        {
            int next = routes.Next[slot];
            slots[count] = slot;
            routes.Route[slot] = route;
            touched |= routes.Bit(slot);
            ref Call call = ref calls[count];
            call.Node = Planes.Node[next];
            call.Distance = routes.Arc[slot];
            call.Time = routes.ArcTime[slot];
            distance += call.Distance;
            if (next == route)
                break;
            misfits += 1 - Skills.Allowed(routes, route, next);
            slot = next;
        }

        Route.Count = count;
        routes.Size[route] = count;
        routes.Touched |= touched;
        owed.Surcharge = -distance;
        owed.Overload = misfits * Charges.Misfit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void WriteRooms(in Routes<Ints> routes, ReadOnlySpan<int> slots)
    {
        int dimensions = Day.Cargo.Dimensions;
        int firstReload = Day.Problem.Stops;
        Call[] calls = Route.Calls;
        int[] loads = Route.Loads;
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            int capacity = Day.Cargo.Capacity[(Route.Kind * dimensions) + dimension];
            Ints room = Planes.Room.From(dimension * routes.Stride);
            Ints before = Planes.RoomBefore.From(dimension * routes.Stride);
            Ints after = Planes.RoomAfter.From(dimension * routes.Stride);
            for (int leg = 0, least = capacity; leg < slots.Length; leg++)
            {
                int spare = Branchless.Positive(capacity - loads[(leg * dimensions) + dimension]);
                least = Branchless.Min(least, spare);
                room[slots[leg]] = spare;
                before[slots[leg]] = least;
                least = calls[leg].Node >= firstReload ? capacity : least;
            }

            for (int leg = slots.Length - 1, least = 0; leg >= 0; leg--)
            {
                least = Branchless.Min(calls[leg].Node >= firstReload ? capacity : least, room[slots[leg]]);
                after[slots[leg]] = least;
            }
        }

        bool mayReload = Day.Reloads.MostReloads(Route.Kind) > 0;
        for (int leg = 0; leg < slots.Length; leg++)
        {
            bool isAtDepot = leg == 0 || leg == Route.Count || calls[leg - 1].Node >= firstReload;
            routes.Spare[slots[leg]] = mayReload && isAtDepot ? AnyRoom : Planes.RoomBefore[slots[leg]];
            Planes.Drive[slots[leg]] = calls[leg].Drive;
            Planes.PairsAboard[slots[leg]] = Day.Problem.HasPairs ? calls[leg].PairsAboard : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Charges WritePlainTimes(ref Routes<Ints> routes, ReadOnlySpan<int> slots)
    {
        foreach (int slot in slots)
            Planes.Stay[slot] = routes.Service[slot];
        return new() { Excess = routes.SetAllTimes(slots[0]) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Charges WriteTimetable(in Routes<Ints> routes, ReadOnlySpan<int> slots)
    {
        Charges owed = default;
        Timetable timetable = Day.Timetables[Route.Kind];
        int departure = timetable.Charge(Route, ref owed);
        timetable.NoteLatestArrivals(Route, isLate: owed.Excess > 0);
        int tripStart = departure;
        int breaksTaken = 0;
        int stay = 0;
        for (int leg = 0; leg < slots.Length; leg++)
        {
            ref Call next = ref Route.Calls[leg];
            int slot = slots[leg];
            routes.Departure[slot] = departure;
            routes.LatestArrival[slot] = next.LatestArrival;
            Planes.Stay[slot] = stay;
            Planes.TripStart[slot] = tripStart;
            Planes.BreakDebt[slot] = timetable.Breaks.Between(breaksTaken, next.BreaksByArrival);
            departure = next.Departure;
            breaksTaken = next.BreaksByDeparture;
            stay = next.Stay;
            tripStart = next.Node >= Day.Problem.Stops ? departure - stay : tripStart;
        }

        return owed;
    }
}
