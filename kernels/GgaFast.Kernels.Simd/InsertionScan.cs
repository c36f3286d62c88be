using System.Numerics;
using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>
/// What the filter reads, as arrays over slots. A slot is named by the node before it, so a matrix row lines up with the
/// other arrays and nothing is gathered. Each array is readable up to the next multiple of 16.
/// </summary>
internal struct InsertionSlots
{
    public int Count;
    public Ints DistanceToCustomer;
    public Ints TimeToCustomer;
    public Ints Arc;
    public Ints Departure;
    public Ints LatestArrival;
    public Ints Spare;
}

/// <summary>What the filter knows of the customer. From these it bounds the judge's price from below.</summary>
internal struct InsertionBounds
{
    public int Demand;
    public int Due;

    /// <summary>The customer cannot be served and left behind for the next node before this time.</summary>
    public int EarliestOnward;

    /// <summary>The least time from the start of the service to the arrival at the next node.</summary>
    public int LeastStay;

    /// <summary>No detour is below <c>((distance to the customer - arc) &lt;&lt; DetourShift) + DetourFloor</c>.</summary>
    public int DetourShift;
    public long DetourFloor;

    /// <summary>How much overload, and how much lateness, one unit of price can pay for at the most.</summary>
    public float OverloadPerPrice;
    public float WarpPerPrice;
}

/// <summary>Finds the cheapest slot for a customer: a vector filter on distance, time and load, then the judge on the few survivors.</summary>
internal static class InsertionScan
{
    /// <summary>The arc of a slot that does not exist. No filter lets it pass.</summary>
    public const int NoArc = -(1 << 30);

    /// <summary>The filter's limits follow the best price once in this many slots, which is one word of survivors.</summary>
    private const int Block = 64;

    private const int MostAllowance = 1 << 29;

    /// <summary>Returns the least of <paramref name="best"/> and the keys of all slots. No price is negative. Starting near the customer only saves time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static long Cheapest<TLanes, TJudge>(in InsertionSlots slots, in InsertionBounds customer, ref TJudge judge, long best, int near)
        where TLanes : struct, ILanes<TLanes>
        where TJudge : struct, ISlotJudge
    {
        int count = slots.Count;
        int first = near & -Block;
        int start = first;
        do
        {
            long price = SlotKey.Price(best);
            float spendable = price + 1;
            int overload = Allowance(spendable * customer.OverloadPerPrice);
            int warp = Allowance(spendable * customer.WarpPerPrice);
            int reach = (int)Branchless.Min((price - customer.DetourFloor) >> customer.DetourShift, MostAllowance);
            var reachAbove = TLanes.All(reach + 1);
            var dueAbove = TLanes.All(customer.Due + warp + 1);
            var onwardBelow = TLanes.All(customer.EarliestOnward - warp - 1);
            var stayBelow = TLanes.All(customer.LeastStay - warp - 1);
            var demandBelow = TLanes.All(customer.Demand - overload - 1);

            int length = Math.Min(Block, count - start);
            ulong survivors = 0;
            for (int offset = 0; offset < length; offset += TLanes.Count)
            {
                int slot = start + offset;
                var pass = TLanes.Below(TLanes.Load(slots.DistanceToCustomer, slot) - TLanes.Load(slots.Arc, slot), reachAbove);
                if (TLanes.Count == 1 && TLanes.Bits(pass) == 0)
                    continue;
                var arrival = TLanes.Load(slots.Departure, slot) + TLanes.Load(slots.TimeToCustomer, slot);
                pass &= TLanes.Below(arrival, dueAbove)
                    & TLanes.Below(TLanes.Max(arrival + stayBelow, onwardBelow), TLanes.Load(slots.LatestArrival, slot))
                    & TLanes.Below(demandBelow, TLanes.Load(slots.Spare, slot));
                survivors |= TLanes.Bits(pass) << offset;
            }

            for (survivors &= ulong.MaxValue >> (Block - length); survivors != 0; survivors &= survivors - 1)
                best = Branchless.Min(best, judge.Key(start + BitOperations.TrailingZeroCount(survivors)));

            start = start + Block < count ? start + Block : 0;
        }
        while (start != first);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Allowance(float amount) => float.ConvertToIntegerNative<int>(float.MinNative(amount, MostAllowance));
}
