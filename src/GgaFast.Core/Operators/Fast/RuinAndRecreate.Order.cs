using System.Runtime.CompilerServices;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

// The order in which the customers go back. Those who go first get the room, so the hard ones should. On short routes, which
// fill up, those are the far and heavy ones; on long routes, where time is scarce, no one order is much better than the rest.
internal partial struct RuinAndRecreate<TInts, TRules>
{
    /// <summary>Sixteen equally likely orders, one in each hexadecimal digit, as <see cref="Urgency"/> numbers them.</summary>
    private const long ShortRouteOrders = 0x0111_1222_3344_5566;
    private const long LongRouteOrders = 0x0001_1223_5566_7788;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortHand()
    {
        TInts keys = Routes.Arena.At(Plane.HandKey);
        long orders = LongRoutes ? LongRouteOrders : ShortRouteOrders;
        int order = (int)(orders >> (4 * random.Below(16))) & 15, direction = (2 * random.Below(2)) - 1;
        venturing = random.Percent(VenturingPercent);
        for (int index = 0; index < held; index++)
        {
            int customer = hand[index], key = Urgency(order, customer, direction * index), place = index;
            if (!budgeted && Routes.Weight[customer] == 0)
                key -= 1 << 29;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
                hand[place] = hand[place - 1];
            }

            keys[place] = key;
            hand[place] = customer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Urgency(int order, int customer, int asRemoved)
    {
        int remoteness = Routes.Distance[(Routes.Customers * Routes.Stride) + customer];
        if (order == 0)
            return (int)(random.Bits() >> 4);
        if (order == 1)
            return remoteness;
        if (order == 2)
            return (remoteness >> 7) * (64 + random.Below(32));
        if (order == 3)
            return (int)Math.Min(((long)remoteness * Routes.Demand[customer]) >> 16, 1 << 28);
        if (order == 4)
            return -remoteness;
        if (order == 5)
            return Routes.Ready[customer] - Routes.Due[customer];
        if (order == 6)
            return asRemoved;
        return order == 7 ? Routes.Due[customer] : -Routes.Ready[customer];
    }
}
