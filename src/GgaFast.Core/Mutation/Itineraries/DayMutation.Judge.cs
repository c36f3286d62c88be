using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Prices a customer in a slot from the planes. Only where they leave the times in doubt is the route walked with the customer in it.
internal partial struct DayMutation
{
    /// <summary>Keeps the best placement that it meets, so a slot that cannot beat that is not priced in full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Key(int slot)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int customer = Query.Customer;
        long leastPrice = LeastDetourCost(slot, customer);
        if (leastPrice > SlotKey.Price(chosen.Key))
            return chosen.Key;

        int route = routes.Route[slot];
        int partner = planes.Partner[customer];
        int kind = Step.Rules.KindOf(route);
        int stops = routes.Size[route] - planes.Reloads[route] + (partner < 0 ? 1 : 2);
        if (
            Step.Rules.Skills.Allowed(routes, route, customer) == 0
            || stops > day.Reloads.MostStops(kind)
            || Step.BlinkMask(slot) != 0
        )
            return chosen.Key;

        var trial = new Trial
        {
            Slot = slot,
            Route = route,
            Roads = day.Roads[kind],
            Timetable = day.Timetables[kind],
            Second = -1,
            LeastPrice = leastPrice,
        };
        trial.ChangesTheRest = routes.Size[route] == 0;
        trial.Price = routes.Size[route] == 0 ? trial.Roads.FixedCost : 0;
        if (partner >= 0)
        {
            TryPair(ref trial, partner);
            return chosen.Key;
        }

        if (firstReload < routes.Customers && planes.Reloads[route] < day.Reloads.MostReloads(kind))
            TryOwnTrip(trial, kind);
        TryAlone(ref trial);
        return chosen.Key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long LeastDetourCost(int slot, int customer)
    {
        long length = 2L * (Step.Routes.DistanceTo[(customer * Step.Routes.Stride) + slot] - Step.Routes.Arc[slot]);
        return Branchless.Positive(length) * day.LeastDetourRate / DetourRate.Unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryAlone(ref Trial trial)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int customer = Query.Customer;
        int slot = trial.Slot;
        int next = routes.Next[slot];
        Leg there = LegTo(trial.Roads, slot, customer);
        Leg onward = LegFrom(trial.Roads, customer, next);
        trial.Detour = there + onward - LegAfter(trial.Roads, slot);
        if (trial.Price + trial.Detour.Cost > SlotKey.Price(chosen.Key))
            return;

        int node = planes.Node[customer];
        int stay = trial.Timetable.Work.Stay(planes.Node[slot], node);
        int start = day.StartTimes.Earliest(node, routes.Departure[slot] + there.Time);
        int slack = Math.Min(routes.LatestArrival[slot] - onward.Time - stay, routes.Due[customer]) - start;
        trial.Warp = Branchless.Positive(-slack);
        trial.TimeCost = trial.Timetable.WorkCost(stay) + day.StartTimes.LatenessCost(node, start);
        trial.Overload = OverloadAlone(slot, node);
        trial.ChangesTheRest |= day.NeedsTimetable && DependsOnTheRest(trial, node, planes.Node[next]);
        trial.IsInDoubt = day.NeedsTimetable && (trial.ChangesTheRest || IsBreakInDoubt(slot, slack));
        Offer(ref trial);
    }

    /// <summary>
    /// With time to spare for a break, one nearly always fits. Where a wrong guess would fail the step, that is not
    /// enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsBreakInDoubt(int slot, int slack) =>
        planes.BreakDebt[slot] > 0 && (slack < planes.BreakDebt[slot] || Step.IsStrict);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool DependsOnTheRest(in Trial trial, int node, int next) =>
        trial.Timetable.NeedsEveryWalk
        || day.StartTimes.Release[node] > planes.TripStart[trial.Slot]
        || trial.Timetable.Work.ChangesSetup(planes.Node[trial.Slot], node, next);

    /// <summary>A delivery needs room on its trip up to the slot, and a pickup from there on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long OverloadAlone(int slot, int node)
    {
        Cargo cargo = day.Cargo;
        long overload = 0;
        for (
            int dimension = 0, entry = node * cargo.Dimensions;
            dimension < cargo.Dimensions;
            dimension++, entry++, slot += Step.Routes.Stride
        )
            overload += Branchless.Positive(
                Branchless.Max(
                    cargo.Delivered[entry] - planes.RoomBefore[slot],
                    cargo.Collected[entry] - planes.RoomAfter[slot]
                )
            );
        return overload;
    }

    /// <summary>Completes the price, and keeps the placement if it is the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ref Trial trial)
    {
        int route = trial.Route;
        long excess =
            trial.Roads.Excess(
                (long)planes.Distance[route] + trial.Detour.Distance,
                (long)planes.Driving[route] + trial.Detour.Time
            ) - trial.Roads.Excess(planes.Distance[route], planes.Driving[route]);
        trial.TimeCost += LeastWage(trial);
        long key = KeyOf(trial, Branchless.Positive(excess));
        if (key < chosen.Key && trial.IsInDoubt && trial.Warp == 0)
        {
            Walk(ref trial);
            key = Math.Max(key, KeyOf(trial, Branchless.Positive(excess)));
        }

        if (key < chosen.Key)
            chosen = new()
            {
                Key = key,
                Slot = trial.Slot,
                Second = trial.Second,
                SecondSlot = trial.SecondSlot,
                Detour = trial.Detour,
                TimeCost = trial.TimeCost,
                BendsNothing = trial.Overload == 0 && trial.Warp == 0 && excess <= 0,
                ChangesTheRest = trial.ChangesTheRest,
            };
    }

    /// <summary>The route grows longer by at least the driving and the work that its waiting cannot take up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long LeastWage(in Trial trial)
    {
        long added = (long)trial.Detour.Time + Step.Routes.Service[Query.Customer] - planes.Waiting[trial.Route];
        if (trial.Second >= 0)
            added += Step.Routes.Service[trial.Second];
        return trial.Timetable.Wage(Math.Clamp(added, 0, Scales.LatestTime));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long KeyOf(in Trial trial, long excess)
    {
        long price =
            Branchless.Max(trial.LeastPrice, trial.Price + trial.Detour.Cost + trial.TimeCost)
            + Penalty(trial.Overload, trial.Warp + excess);

        return SlotKey.Of(Branchless.Min(price, SlotKey.Refused), trial.Slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Penalty(long overload, long warp)
    {
        if ((overload | warp) == 0)
            return 0;
        ScanQuery query = Query;
        long amount =
            (Branchless.Min(overload, Charges.Saturated) * query.OverloadPenalty)
            + (Branchless.Min(warp, Charges.Saturated) * query.WarpPenalty);
        return (amount >> Penalties.Shift) + query.Fee;
    }

    /// <summary>Times the route with the placement in it, for the true warp and cost of time that it adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(ref Trial trial)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        Itinerary itinerary = Step.Rules.Route;
        int route = trial.Route;
        int customer = Query.Customer;
        itinerary.Begin(Step.Rules.KindOf(route), routes.Slots + 3, day.Cargo.Dimensions);
        for (int slot = route, next; ; slot = next)
        {
            int here = slot;
            if (trial.Second >= 0 && here == trial.SecondSlot)
                here = Append(itinerary, trial.Roads, here, trial.Second);
            if (slot == trial.Slot)
                here = Append(itinerary, trial.Roads, here, customer);
            if (trial.Second >= 0 && here == trial.SecondSlot)
                here = Append(itinerary, trial.Roads, here, trial.Second);
            next = routes.Next[slot];
            if (here == slot)
                Append(itinerary, planes.Node[next], planes.Drive[slot]);
            else
                Append(itinerary, trial.Roads, here, next);
            if (next == route)
                break;
        }

        itinerary.Count--;
        Charges owed = default;
        if (trial.Timetable.Breaks.LimitLoad)
        {
            Charges ofLoad = default;
            day.Cargo.Charge(itinerary, ref ofLoad);
            trial.Timetable.Breaks.Bar(itinerary, day.Cargo.Dimensions);
        }

        trial.Timetable.Charge(itinerary, ref owed);
        trial.Warp = Branchless.Positive(owed.Excess - planes.TimeWarp[route]);
        trial.TimeCost = owed.Surcharge - Arena.Join(planes.TimeCostLow[route], planes.TimeCostHigh[route]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Append(Itinerary itinerary, Roads roads, int from, int to)
    {
        Append(itinerary, planes.Node[to], LegFrom(roads, from, to).Time);
        return to;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(Itinerary itinerary, int node, int drive)
    {
        ref Call call = ref itinerary.Calls[itinerary.Count++];
        call.Node = node;
        call.Drive = drive;
    }

    // The first two read the row of the customer that is being placed, which is in the cache.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Leg LegTo(Roads roads, int from, int customer)
    {
        int entry = (customer * Step.Routes.Stride) + from;
        return roads.Leg(
            planes.Node[from],
            planes.Node[customer],
            Step.Routes.DistanceTo[entry],
            Step.Routes.TimeTo[entry]
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Leg LegFrom(Roads roads, int customer, int to)
    {
        int entry = (customer * Step.Routes.Stride) + to;
        return roads.Leg(planes.Node[customer], planes.Node[to], Step.Routes.Distance[entry], Step.Routes.Time[entry]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Leg LegAfter(Roads roads, int slot) =>
        roads.Leg(
            planes.Node[slot],
            planes.Node[Step.Routes.Next[slot]],
            Step.Routes.Arc[slot],
            Step.Routes.ArcTime[slot]
        );

    /// <summary>A placement that is being priced, with what it adds to its route.</summary>
    private struct Trial
    {
        public Roads Roads;
        public Timetable Timetable;
        public int Route;
        public int Slot;
        public int Second;
        public int SecondSlot;
        public Leg Detour;

        /// <summary>The fixed cost, if the route was empty.</summary>
        public long Price;

        /// <summary>What the filter took the slot to cost at the least.</summary>
        public long LeastPrice;

        public long TimeCost;
        public long Overload;
        public long Warp;

        /// <summary>The warp and the cost of time may be more than the planes show.</summary>
        public bool IsInDoubt;

        public bool ChangesTheRest;
    }
}
