using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Prices a pair: the pickup in a slot that passed the filter, and the delivery in each slot from there on, until time or room runs out.
internal partial struct DayMutation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryPair(ref Trial trial, int delivery)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int pickup = Query.Customer;
        int slot = trial.Slot;
        Roads roads = trial.Roads;
        if (Penalty(0, LeastWarp(pickup, slot, slot, routes.Departure[slot])) > SlotKey.Price(chosen.Key))
            return;

        Leg there = LegTo(roads, slot, pickup);
        Leg onward = LegFrom(roads, pickup, routes.Next[slot]);
        Leg ofPickup = there + onward - LegAfter(roads, slot);
        if (
            trial.Price + ofPickup.Cost > SlotKey.Price(chosen.Key)
            || Step.Rules.Skills.Allowed(routes, trial.Route, delivery) == 0
        )
            return;

        int node = planes.Node[pickup];
        int stay = trial.Timetable.Work.Stay(planes.Node[slot], node);
        int start = day.StartTimes.Earliest(node, routes.Departure[slot] + there.Time);
        long warp = Branchless.Positive(start - routes.Due[pickup]);
        int departure = start - (int)warp + stay;
        long leastWarp = warp + Branchless.Positive(departure + onward.Time - routes.LatestArrival[slot]);
        long ofOwnLoads = OverloadAlone(slot, node);
        long overload = 0;
        long workCost = trial.Timetable.WorkCost(stay) + day.StartTimes.LatenessCost(node, start);
        trial.Second = delivery;
        trial.IsInDoubt = day.NeedsTimetable;
        long ofPickupAlone = Branchless.Max(trial.LeastPrice, trial.Price + ofPickup.Cost);
        // The vehicle is at `here`, which is the pickup or the node of the slot, with the pair's load on board.
        for (int here = pickup; ; here = slot)
        {
            overload = Branchless.Max(overload, OverloadOfPair(slot, node));
            long tooLate = Branchless.Positive(departure - routes.Due[delivery]);
            if (
                ofPickupAlone + Penalty(overload, Branchless.Max(leastWarp, warp + tooLate))
                > SlotKey.Price(chosen.Key)
            )
                return;

            int next = routes.Next[slot];
            trial.LeastPrice = ofPickupAlone + (here == pickup ? 0 : LeastDetourCost(slot, delivery));
            long warpOfBoth = warp + LeastWarp(delivery, here, slot, departure);
            if (trial.LeastPrice + Penalty(overload, warpOfBoth) <= SlotKey.Price(chosen.Key))
            {
                trial.SecondSlot = here;
                trial.Detour = ofPickup - (here == pickup ? onward : LegAfter(roads, slot));
                trial.Overload = overload + ofOwnLoads;
                trial.TimeCost = workCost;
                trial.Warp = warp;
                OfferDelivery(ref trial, slot, departure);
            }

            if (next == trial.Route)
                return;
            if (trial.Price + ofPickup.Cost + DeliveryFloor(next, delivery, roads) > SlotKey.Price(chosen.Key))
                return;
            start = day.StartTimes.Earliest(
                planes.Node[next],
                departure + (here == pickup ? onward.Time : planes.Drive[slot])
            );
            int late = Branchless.Positive(start - routes.Due[next]);
            warp += late;
            departure = Branchless.Max(start - late + planes.Stay[next], routes.Departure[next]);
            slot = next;
        }
    }

    /// <summary>On the fastest roads, how late a customer is that comes between <paramref name="here"/> and the end of the slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int LeastWarp(int customer, int here, int slot, int departure)
    {
        ref readonly Routes<Ints> routes = ref Step.Routes;
        int row = customer * routes.Stride;
        int start = Branchless.Max(departure + routes.TimeTo[row + here], routes.Ready[customer]);
        int latestDeparture = routes.LatestArrival[slot] - routes.Time[row + routes.Next[slot]];
        return Branchless.Positive(
            start - Branchless.Min(latestDeparture - routes.Service[customer], routes.Due[customer])
        );
    }

    /// <summary>The least that the delivery costs in the slot or any later one, whatever comes before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long DeliveryFloor(int slot, int delivery, Roads roads)
    {
        if (planes.FloorScan[slot] != scan)
            WriteDeliveryFloors(slot, delivery, roads);
        return planes.DeliveryFloor.Wide(slot);
    }

    /// <summary>Goes on to the first slot that is known, too late or the last, and then back. All pickups of the scan share that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void WriteDeliveryFloors(int first, int delivery, Roads roads)
    {
        ref readonly Routes<Ints> routes = ref Step.Routes;
        long affordable = SlotKey.Price(chosen.Key);
        int due = routes.Due[delivery];
        long floor = long.MaxValue >> 2;
        int slot = first;
        for (int next = routes.Next[slot]; next < routes.Customers; slot = next, next = routes.Next[slot])
        {
            if (planes.FloorScan[next] == scan)
            {
                floor = planes.DeliveryFloor.Wide(next);
                break;
            }

            long forLateness = Penalty(0, Branchless.Positive(routes.Departure[next] - due));
            if (forLateness > affordable)
            {
                floor = Branchless.Min(floor, forLateness);
                break;
            }
        }

        for (; ; slot = routes.Previous[slot])
        {
            long forLateness = Penalty(0, LeastWarp(delivery, slot, slot, routes.Departure[slot]));
            if (forLateness <= affordable)
                floor = Branchless.Min(floor, forLateness + DetourCost(slot, delivery, roads));
            planes.DeliveryFloor.SetWide(slot, floor);
            planes.FloorScan[slot] = scan;
            if (slot == first)
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long DetourCost(int slot, int customer, Roads roads) =>
        LegTo(roads, slot, customer).Cost
        + LegFrom(roads, customer, Step.Routes.Next[slot]).Cost
        - LegAfter(roads, slot).Cost;

    /// <summary>Adds the delivery to a trial that holds the pickup, and lacks the leg that the delivery replaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferDelivery(ref Trial trial, int slot, int departure)
    {
        int here = trial.SecondSlot;
        Leg there = LegTo(trial.Roads, here, trial.Second);
        Leg onward = LegFrom(trial.Roads, trial.Second, Step.Routes.Next[slot]);
        trial.Detour += there + onward;
        if (trial.Price + trial.Detour.Cost > SlotKey.Price(chosen.Key))
            return;

        int node = planes.Node[trial.Second];
        int arrival = departure + there.Time;
        int latestDeparture = Step.Routes.LatestArrival[slot] - onward.Time;
        trial.Overload += OverloadAlone(slot, node);
        int stay = trial.Timetable.Work.Stay(planes.Node[here], node);
        int start = day.StartTimes.Earliest(node, arrival);
        trial.Warp += Branchless.Positive(
            start - Branchless.Min(latestDeparture - stay, Step.Routes.Due[trial.Second])
        );
        trial.TimeCost += trial.Timetable.WorkCost(stay) + day.StartTimes.LatenessCost(node, start);
        Offer(ref trial);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long OverloadOfPair(int slot, int pickup)
    {
        Cargo cargo = day.Cargo;
        long overload = 0;
        for (
            int dimension = 0, entry = pickup * cargo.Dimensions;
            dimension < cargo.Dimensions;
            dimension++, entry++, slot += Step.Routes.Stride
        )
            overload += Branchless.Positive(cargo.OfPair[entry] - planes.Room[slot]);
        return overload;
    }
}
