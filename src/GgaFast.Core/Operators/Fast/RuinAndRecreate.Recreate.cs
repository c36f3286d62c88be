using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

// Puts the customers in hand back one by one, each at its cheapest slot.
internal partial struct RuinAndRecreate<TInts, TRules>
{
    /// <summary>Of every 256 slots, this many are passed over. It varies the insertions, and more makes them worse.</summary>
    private const long Blinks = 2;

    /// <summary>The customer whose scan comes after this one, if the step has another.</summary>
    public readonly int Upcoming => hand[Branchless.Positive(held - 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextScan(out long best)
    {
        best = 0;
        if (held == 0 || failed)
            return false;
        int customer = hand[--held];
        long most = budgeted ? Branchless.Min(limit - Penalised(), SlotKey.Refused - 1) : SlotKey.Refused - 1;
        failed = most < 0 || Routes.Totals.Overload >= Routes<TInts, TRules>.Saturated / 2;
        if (failed)
            return false;
        if (Routes.Weight[customer] == 0 && !(venturing && random.Percent(50)))
            most = Branchless.Min(most, Routes.Price(customer));
        Query.Customer = customer;
        Query.Salt = step == 0 ? 0 : (int)random.Bits();

        // The slot that the customer came from is usually good, and a tight bound lets few others through the filter.
        int old = Routes.Previous[customer];
        while (Routes.Route[old] == Routes<TInts, TRules>.InHand)
            old = Routes.Previous[old];
        best = Routes.IsServed(old) ? Branchless.Min(SlotKey.AtMost(most), Key(old)) : SlotKey.AtMost(most);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(long best)
    {
        if (SlotKey.Slot(best) != SlotKey.NoSlot)
        {
            Routes.Insert(Query.Customer, SlotKey.Slot(best));
        }
        else if (Routes.Weight[Query.Customer] > 0 && budgeted)
        {
            failed = true;
        }
        else
        {
            Routes.Abandon(Query.Customer);
            failed = Routes.Totals.Missing > before.Missing;
        }
    }

    /// <summary>The detour, plus the penalties for the overload and the lateness that the customer would cause there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Key(int slot)
    {
        int customer = Query.Customer, row = customer * Routes.Stride, onward = row + Routes.Next[slot];
        int timeIn = Routes.TimeTo[row + slot], timeOut = Routes.Time[onward];
        int detour = Routes.DistanceTo[row + slot] + Routes.Distance[onward] - Routes.Arc[slot];
        int start = Branchless.Max(Routes.Departure[slot] + timeIn, Routes.Ready[customer]);
        long warp = Branchless.Positive(start - Branchless.Min(Routes.LatestArrival[slot] - timeOut - Routes.Service[customer], Routes.Due[customer]));
        long overload = Branchless.Positive(Routes.Demand[customer] - Routes.Spare[slot]);
        long price = default(TRules).Rich ? Routes.RarerPrice(customer, slot, detour, timeIn, timeOut, ref overload, ref warp) : Branchless.Positive(detour);
        price += (((overload * Query.OverloadPenalty) + (warp * Query.WarpPenalty)) >> Penalties.Shift) + (Query.Fee & (-(overload | warp) >> 63));

        // A hash decides which slots are passed over, so that the order of the scan does not matter.
        long blink = (((((uint)((slot + 1) * Query.Salt) * 0x9E3779B1) >> 24) ^ 255) - Blinks) >> 63;
        return SlotKey.Of(Branchless.Min(price | (blink & SlotKey.Refused), SlotKey.Refused), slot);
    }

    /// <summary>What the vector filter may assume about the customer that the judge is aimed at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Bound(ref InsertionBounds bounds)
    {
        int customer = Query.Customer;
        bounds.Demand = Routes.Demand[customer];
        bounds.Due = Routes.Due[customer];
        bounds.LeastStay = Routes.Service[customer] + Routes.Arena.At(Plane.NearestTime)[customer];
        bounds.EarliestOnward = Routes.Ready[customer] + bounds.LeastStay;
        bounds.DetourShift = Routes.Arena[Header.DetourShift];
        bounds.DetourFloor = Routes.Arena.At(Plane.NearestDistance)[customer] - Routes.Arena.Wide(Header.DetourSlackWide);

        // The extra thousandth covers the rounding of floats.
        float unit = strict ? 0 : 1.001f * (1 << Penalties.Shift);
        bounds.OverloadPerPrice = unit / Query.OverloadPenalty;
        bounds.WarpPerPrice = unit / Query.WarpPenalty;
    }
}
