using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Puts the removed customers back one by one, each at its cheapest slot.
internal partial struct RuinAndRecreate
{
    /// <summary>Of every 256 slots, this many are passed over. It varies the insertions, and more makes them worse.</summary>
    private const long Blinks = 2;

    /// <summary>
    /// Among short routes, a step keeps back this many sixteenths of the temperature for each customer that has yet to go in, and so
    /// gives up early where it would nearly always fail later. On long routes too many insertions are free for that.
    /// </summary>
    private const int ReserveSixteenths = 5;

    /// <summary>The customer whose scan comes after this one, if the step has another.</summary>
    public readonly int Upcoming => removed[Branchless.Positive(removedCount - 1)];

    /// <summary>Sets the query to the next customer, and gives the key that a slot must beat; false if the step has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeNext(long prizeOfPartner, ref long best)
    {
        if (removedCount == 0 || failed)
            return false;
        int customer = removed[--removedCount];
        long most = Allowance() - Reserve();
        failed = most < 0 || Routes.Totals.Overload >= Charges.Saturated / 2;
        if (failed)
            return false;
        if (Routes.Weight[customer] == 0 && !(insertsAtLoss && random.Percent(50)))
            most = Branchless.Min(most, Routes.Price(customer) + prizeOfPartner);
        int salt = step == 0 ? 0 : (int)random.Bits();
        query.Customer = customer;
        query.Salt = salt;
        best = SlotKey.AtMost(most);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Reserve()
    {
        if (longRoutes || !judgedOnCost || step == 0)
            return 0;
        long each = (temperature * ReserveSixteenths) >> (Annealing.TemperatureShift + 4);
        return removedCount * each;
    }

    /// <summary>
    /// Where the customer of the query was, as nearly as that slot still exists. It is not served if the customer was
    /// not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int OldSlot() => SlotBefore(query.Customer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SlotBefore(int removedNode)
    {
        int old = Routes.Previous[removedNode];
        while (Routes.Route[old] == Routes<Ints>.Removed)
            old = Routes.Previous[old];
        return old;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(long best)
    {
        if (SlotKey.Slot(best) != SlotKey.NoSlot)
        {
            Routes.Insert(ref rules, query.Customer, SlotKey.Slot(best));
        }
        else if (Routes.Weight[query.Customer] > 0 && judgedOnCost)
        {
            failed = true;
        }
        else
        {
            Routes.LeaveUnserved(query.Customer);
            failed = Routes.Totals.Missing > before.Missing;
        }
    }

    /// <summary>What the vector filter may assume about the customer of the query.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Bound(ref InsertionBounds bounds)
    {
        int customer = query.Customer;
        Ints arena = Routes.Arena;
        bounds.Demand = Routes.Demand[customer];
        bounds.Due = Routes.Due[customer];
        bounds.LeastStay = Routes.Service[customer] + arena.Plane(TaskPlane.NearestTime)[customer];
        bounds.EarliestOnward = Routes.Ready[customer] + bounds.LeastStay;

        bounds.DetourShift = detourShift;
        bounds.DetourFloor = nearestDistance[customer] - detourSlack;
        bounds.DetourPerPrice = InsertionBounds.PriceUnit;

        // The extra thousandth covers the rounding of floats.
        float unit = strict ? 0 : 1.001f * (1 << Penalties.Shift);
        bounds.OverloadPerPrice = unit / query.OverloadPenalty;
        bounds.WarpPerPrice = unit / query.WarpPenalty;
    }

    /// <summary>By how much the way to the customer may exceed a slot's arc, as the vector filter bounds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Reach(long best)
    {
        long floor = nearestDistance[query.Customer] - detourSlack;
        return (int)Branchless.Min((SlotKey.Price(best) - floor) >> detourShift, InsertionScan.MostAllowance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsWithin(int slot, int reach) =>
        Routes.DistanceTo[(query.Customer * Routes.Stride) + slot] - Routes.Arc[slot] <= reach;

    /// <summary>All ones if the slot is passed over. A hash decides that, so that the order of the scan does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long BlinkMask(int slot)
    {
        uint hash = (uint)((slot + 1) * query.Salt) * 0x9E3779B1;
        return (((hash >> 24) ^ 255) - Blinks) >> 63;
    }
}
