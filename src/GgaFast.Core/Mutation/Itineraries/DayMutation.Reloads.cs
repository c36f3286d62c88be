using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Prices a customer on a trip of its own: before any trip of the route, or after its last.
internal partial struct DayMutation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryOwnTrip(Trial trial, int kind)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int customer = Query.Customer;
        int slot = trial.Slot;
        int next = routes.Next[slot];
        bool beginsTrip = slot >= firstReload;
        bool endsRoute = next == trial.Route;
        if (beginsTrip == endsRoute || planes.PairsAboard[slot] > 0)
            return;
        if (
            spareReload == SpareReloadUnknown
            || (spareReload >= 0 && !day.Reloads.Suits(kind, planes.Node[spareReload]))
        )
            spareReload = FindSpareReload(kind);
        int reload = spareReload;
        if (reload < 0)
            return;

        int first = beginsTrip ? customer : reload;
        int second = beginsTrip ? reload : customer;
        Leg there = LegTo(trial.Roads, slot, first);
        Leg between = beginsTrip ? LegFrom(trial.Roads, customer, reload) : LegTo(trial.Roads, reload, customer);
        Leg onward = LegFrom(trial.Roads, second, next);
        trial.Detour = there + between + onward - LegAfter(trial.Roads, slot);
        if (trial.Detour.Cost > SlotKey.Price(chosen.Key))
            return;

        int time = Leave(ref trial, slot, first, routes.Departure[slot] + there.Time);
        time = Leave(ref trial, first, second, time + between.Time);
        trial.Warp += Branchless.Positive(time + onward.Time - routes.LatestArrival[slot]);
        trial.Overload = OverloadOfOwnTrip(kind, planes.Node[customer]);
        trial.Second = reload;
        trial.SecondSlot = beginsTrip ? customer : slot;
        trial.IsInDoubt = day.NeedsTimetable;
        Offer(ref trial);
    }

    /// <summary>The departure from a node that is reached at the given time. What it is late by joins the trial's warp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Leave(ref Trial trial, int before, int node, int arrival)
    {
        int start = day.StartTimes.Earliest(planes.Node[node], arrival);
        int late = Branchless.Positive(start - Step.Routes.Due[node]);
        trial.Warp += late;
        return start - late + trial.Timetable.Work.Stay(planes.Node[before], planes.Node[node]);
    }

    private readonly long OverloadOfOwnTrip(int kind, int node)
    {
        Cargo cargo = day.Cargo;
        long overload = 0;
        for (int dimension = 0, entry = node * cargo.Dimensions; dimension < cargo.Dimensions; dimension++, entry++)
            overload += Branchless.Positive(
                Math.Max(cargo.Delivered[entry], cargo.Collected[entry])
                    - cargo.Capacity[(kind * cargo.Dimensions) + dimension]
            );
        return overload;
    }
}
