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

    /// <summary>The row that the next scan will read, to be fetched into the cache during this one.</summary>
    public Ints Upcoming;
}

/// <summary>What the filter knows of the customer. From these it bounds the judge's price from below.</summary>
internal struct InsertionBounds
{
    public const int PriceShift = 8;
    public const int PriceUnit = 1 << PriceShift;

    public int Demand;
    public int Due;

    /// <summary>The customer cannot be served and left behind for the next node before this time.</summary>
    public int EarliestOnward;

    /// <summary>The least time from the start of the service to the arrival at the next node.</summary>
    public int LeastStay;

    /// <summary>No detour is below <c>((distance to the customer - arc) &lt;&lt; DetourShift) + DetourFloor</c>.</summary>
    public int DetourShift;
    public long DetourFloor;

    /// <summary>The longest detour that a price of <see cref="PriceUnit"/> can pay for.</summary>
    public long DetourPerPrice;

    /// <summary>How much overload, and how much lateness, one unit of price can pay for at the most.</summary>
    public float OverloadPerPrice;
    public float WarpPerPrice;
}

/// <summary>
/// Finds the cheapest slot for a customer: a vector filter on distance, time and load, then the judge on the few
/// survivors.
/// </summary>
internal static class InsertionScan
{
    /// <summary>The arc of a slot that does not exist. No filter lets it pass.</summary>
    public const int NoArc = -(1 << 30);

    /// <summary>Survivors are collected in words of this many slots.</summary>
    private const int Word = 64;

    /// <summary>The filter runs over at most this many words before the judge tightens its limits.</summary>
    private const int Stretch = 16;

    public const int MostAllowance = 1 << 29;

    /// <summary>
    /// Returns the least of <paramref name="best"/> and the keys of all slots; no price is negative. The word of the slot
    /// <paramref name="near"/> goes first, since a good price found early lets few other slots through.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public static long Cheapest<TLanes, TJudge>(
        in InsertionSlots slots,
        in InsertionBounds customer,
        ref TJudge judge,
        long best,
        int near
    )
        where TLanes : struct, IScanLanes<TLanes>
        where TJudge : struct, ISlotJudge
    {
        Unsafe.SkipInit(out Survivors survivors);
        int first = near & -Word;
        int start = first;
        int length = Branchless.Min(Word, slots.Count - first);
        for (int next = 0; ; next += Stretch * Word)
        {
            uint words = Filter<TLanes>(slots, customer, SlotKey.Price(best), start, length, ref survivors);

            // The stretch that holds the first word leaves it out.
            if (next > 0 && (uint)(first - start) < Stretch * Word)
                words &= ~(1u << ((first - start) / Word));
            for (; words != 0; words &= words - 1)
            {
                int word = BitOperations.TrailingZeroCount(words);
                for (ulong bits = survivors[word]; bits != 0; bits &= bits - 1)
                    best = Branchless.Min(
                        best,
                        judge.Key(start + (word * Word) + BitOperations.TrailingZeroCount(bits))
                    );
            }

            if (next >= slots.Count || slots.Count <= Word)
                return best;
            start = next;
            length = Branchless.Min(Stretch * Word, slots.Count - next);
        }
    }

    /// <summary>Marks the slots that may cost at most <paramref name="price"/>. Returns a bit for each word that has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static uint Filter<TLanes>(
        in InsertionSlots slots,
        in InsertionBounds customer,
        long price,
        int start,
        int length,
        ref Survivors survivors
    )
        where TLanes : struct, IScanLanes<TLanes>
    {
        int overload = Allowance((price + 1) * customer.OverloadPerPrice);
        int warp = Allowance((price + 1) * customer.WarpPerPrice);
        long detour = (((price + 1) * customer.DetourPerPrice) - 1) >> InsertionBounds.PriceShift;
        int reach = (int)Branchless.Min((detour - customer.DetourFloor) >> customer.DetourShift, MostAllowance);
        var reachAbove = TLanes.All(reach + 1);
        var dueAbove = TLanes.All(customer.Due + warp + 1);
        var onwardBelow = TLanes.All(customer.EarliestOnward - warp - 1);
        var stayBelow = TLanes.All(customer.LeastStay - warp - 1);
        var demandBelow = TLanes.All(customer.Demand - overload - 1);

        // Locals and parameters stay in registers, which the fields of a struct do not.
        Ints distance = slots.DistanceToCustomer;
        Ints time = slots.TimeToCustomer;
        Ints arc = slots.Arc;
        Ints upcoming = slots.Upcoming;
        Ints departure = slots.Departure;
        Ints latestArrival = slots.LatestArrival;
        Ints spare = slots.Spare;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Pass(
            int slot,
            Ints distance,
            Ints time,
            Ints arc,
            Ints departure,
            Ints latestArrival,
            Ints spare,
            TLanes reachAbove,
            TLanes dueAbove,
            TLanes onwardBelow,
            TLanes stayBelow,
            TLanes demandBelow
        )
        {
            TLanes near = Near(slot, distance, arc, reachAbove);
            var arrival = TLanes.Load(departure, slot) + TLanes.Load(time, slot);
            return TLanes.Bits(
                near
                    & TLanes.Below(arrival, dueAbove)
                    & TLanes.Below(TLanes.Max(arrival + stayBelow, onwardBelow), TLanes.Load(latestArrival, slot))
                    & TLanes.Below(demandBelow, TLanes.Load(spare, slot))
            );
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TLanes Near(int slot, Ints distance, Ints arc, TLanes reachAbove) =>
            TLanes.Below(TLanes.Load(distance, slot) - TLanes.Load(arc, slot), reachAbove);

        uint words = 0;
        for (int word = 0, end = start + length; start < end; word++, start += Word)
        {
            ulong bits = 0;
            int stop = Branchless.Min(start + Word, end);

            // A shift counts modulo 64, so a slot's number is also its place in the word.
            for (int slot = start; slot < stop; slot += 2 * TLanes.Count > 16 ? TLanes.Count : 2 * TLanes.Count)
            {
                if (TLanes.Count > 1)
                    upcoming.Prefetch(slot);
                // Slots are numbered along a curve, so the far ones come in long runs, and this branch is well predicted.
                ulong anyNear = TLanes.Bits(Near(slot, distance, arc, reachAbove));
                if (2 * TLanes.Count <= 16)
                    anyNear |= TLanes.Bits(Near(slot + TLanes.Count, distance, arc, reachAbove));
                if (TLanes.Count < 16 && anyNear == 0)
                    continue;

                ulong found = Pass(
                    slot,
                    distance,
                    time,
                    arc,
                    departure,
                    latestArrival,
                    spare,
                    reachAbove,
                    dueAbove,
                    onwardBelow,
                    stayBelow,
                    demandBelow
                );
                if (2 * TLanes.Count <= 16)
                    found |=
                        Pass(
                            slot + TLanes.Count,
                            distance,
                            time,
                            arc,
                            departure,
                            latestArrival,
                            spare,
                            reachAbove,
                            dueAbove,
                            onwardBelow,
                            stayBelow,
                            demandBelow
                        ) << TLanes.Count;
                bits |= found << slot;
            }

            bits &= ulong.MaxValue >> -stop;
            survivors[word] = bits;
            words |= (bits != 0 ? 1u : 0) << word;
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Allowance(float amount) =>
        float.ConvertToIntegerNative<int>(float.MinNative(amount, MostAllowance));

    [InlineArray(Stretch)]
    private struct Survivors
    {
        private ulong word;
    }
}
