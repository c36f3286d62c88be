using System.Runtime.CompilerServices;

namespace GgaFast.Mutation;

/// <summary>Which of the removed customers go back first.</summary>
internal enum InsertionOrder
{
    Random,
    Far,
    FarWithNoise,
    FarAndHeavy,
    Close,
    NarrowWindow,
    AsRemoved,
    LateDue,
    EarlyReady,
}

// The order in which the customers go back. Those who go first get the room, so the hard ones should. On short routes, which
// fill up, those are the far and heavy ones; on long routes, where time is scarce, no one order is much better than the rest.
internal partial struct RuinAndRecreate<TInts, TRules>
{
    /// <summary>Sixteen equally likely orders, one <see cref="InsertionOrder"/> in each hexadecimal digit.</summary>
    private const long ShortRouteOrders = 0x0111_1222_3344_5566;
    private const long LongRouteOrders = 0x0001_1223_5566_7788;

    /// <summary>How often optional customers may go in at a loss. More finds far groups of them sooner, and wastes more steps.</summary>
    private const int AtLossPercent = 30;

    /// <summary>Puts an optional customer behind every required one.</summary>
    private const int OptionalHandicap = 1 << 29;

    /// <summary>An insertion sort by rising urgency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SortRemoved()
    {
        TInts keys = Routes.Arena.Plane(TaskPlane.QueueKeys);
        long orders = LongRoutes ? LongRouteOrders : ShortRouteOrders;
        var order = (InsertionOrder)((orders >> (4 * random.Below(16))) & 15);
        int direction = (2 * random.Below(2)) - 1;
        insertsAtLoss = random.Percent(AtLossPercent);

        // Where not all may fit, a higher priority or a longer absence goes first.
        bool byWeight = !judgedOnCost && (step & 1) == 0;
        for (int index = 0; index < removedCount; index++)
        {
            int customer = removed[index];
            int key = Urgency(order, customer, direction * index);
            if (!judgedOnCost && Routes.Weight[customer] == 0)
                key -= OptionalHandicap;
            int place = index;
            for (
                ;
                place > 0
                    && (
                        byWeight ? Outweighs(removed[place - 1], keys[place - 1], customer, key) : keys[place - 1] > key
                    );
                place--
            )
            {
                keys[place] = keys[place - 1];
                removed[place] = removed[place - 1];
            }

            keys[place] = key;
            removed[place] = customer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Outweighs(int customer, int key, int other, int otherKey)
    {
        int heavierBy = Routes.Weight[customer] - Routes.Weight[other];
        return heavierBy > 0 || (heavierBy == 0 && key > otherKey);
    }

    /// <summary>Tests in a row, because the jump of a switch is seldom predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Urgency(InsertionOrder order, int customer, int asRemoved)
    {
        int fromDepot = Routes.Distance[(Routes.Customers * Routes.Stride) + customer];
        if (order == InsertionOrder.Random)
            return (int)(random.Bits() >> 4);
        if (order == InsertionOrder.Far)
            return fromDepot;
        if (order == InsertionOrder.FarWithNoise)
            return (fromDepot >> 7) * (64 + random.Below(32));
        if (order == InsertionOrder.FarAndHeavy)
            return (int)Math.Min(((long)fromDepot * Routes.Demand[customer]) >> 16, 1 << 28);
        if (order == InsertionOrder.Close)
            return -fromDepot;
        if (order == InsertionOrder.NarrowWindow)
            return Routes.Ready[customer] - Routes.Due[customer];
        if (order == InsertionOrder.AsRemoved)
            return asRemoved;
        return order == InsertionOrder.LateDue ? Routes.Due[customer] : -Routes.Ready[customer];
    }
}
