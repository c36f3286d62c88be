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
        int start = day.Openings.Earliest(node, routes.Departure[slot] + there.Time);
        long warp = Branchless.Positive(start - routes.Due[pickup]);
        int departure = start - (int)warp + stay;
        long leastWarp = warp + Branchless.Positive(departure + onward.Time - routes.LatestArrival[slot]);
        long ofOwnLoads = OverloadAlone(slot, node);
        long overload = 0;
        long workCost = trial.Timetable.WorkCost(stay) + day.Openings.LatenessCost(node, start);
        trial.Second = delivery;
        trial.IsInDoubt = day.NeedsTimetable;
        long ofPickupAlone = Branchless.Max(trial.LeastPrice, trial.Price + ofPickup.Cost);
        int deliveredBy = routes.Ready[delivery] + routes.Service[delivery];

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
            long tooEarly = Branchless.Positive(deliveredBy - routes.LatestArrival[slot]);
            if (trial.LeastPrice + Penalty(0, tooEarly) <= SlotKey.Price(chosen.Key))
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
            start = day.Openings.Earliest(
                planes.Node[next],
                departure + (here == pickup ? onward.Time : planes.Drive[slot])
            );
            int late = Branchless.Positive(start - routes.Due[next]);
            warp += late;
            departure = Branchless.Max(start - late + planes.Stay[next], routes.Departure[next]);
            slot = next;
        }
    }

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
        int start = day.Openings.Earliest(node, arrival);
        trial.Warp += Branchless.Positive(
            start - Branchless.Min(latestDeparture - stay, Step.Routes.Due[trial.Second])
        );
        trial.TimeCost += trial.Timetable.WorkCost(stay) + day.Openings.LatenessCost(node, start);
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
