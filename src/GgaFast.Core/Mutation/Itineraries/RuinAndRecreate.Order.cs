using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Randomness;

namespace GgaFast.Mutation.Itineraries;

/// <summary>All that is drawn for the order of one step's insertions.</summary>
internal struct Sorting
{
    public InsertionOrder Order;

    /// <summary>For <see cref="InsertionOrder.AsRemoved"/>: 1 or -1.</summary>
    public int Direction;

    /// <summary>Not all may fit, so the optional customers go last.</summary>
    public bool RequiredFirst;

    /// <summary>A higher priority or a longer absence goes first, whatever the order.</summary>
    public bool ByWeight;

    /// <summary>An order with noise draws once for each customer.</summary>
    public RandomStream Noise;
}

// The order in which the customers go back. Those who go first get the room, so the hard ones should. On short routes, which
// fill up, those are the far and heavy ones; on long routes, where time is scarce, no one order is much better than the rest.
internal partial struct RuinAndRecreate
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
        Ints keys = Routes.Arena.Plane(TaskPlane.QueueKeys);
        Sorting sorting = DrawSorting();
        for (int index = 0; index < removedCount; index++)
        {
            int customer = removed[index];
            int key = SortKey(sorting, customer, index);
            int place = index;
            for (; place > 0 && Outranks(sorting.ByWeight, removed[place - 1], keys[place - 1], customer, key); place--)
            {
                keys[place] = keys[place - 1];
                removed[place] = removed[place - 1];
            }

            keys[place] = key;
            removed[place] = customer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sorting DrawSorting()
    {
        long orders = longRoutes ? LongRouteOrders : ShortRouteOrders;
        var order = (InsertionOrder)((orders >> (4 * random.Below(16))) & 15);
        int direction = (2 * random.Below(2)) - 1;
        insertsAtLoss = random.Percent(AtLossPercent);
        RandomStream noise = random;
        bool isNoisy = order is InsertionOrder.Random or InsertionOrder.FarWithNoise;
        random = noise.After(isNoisy ? removedCount : 0);
        return new()
        {
            Order = order,
            Direction = direction,
            RequiredFirst = !judgedOnCost,
            ByWeight = !judgedOnCost && (step & 1) == 0,
            Noise = noise,
        };
    }

    /// <summary>The urgency of the customer that was removed at this place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SortKey(Sorting sorting, int customer, int place)
    {
        int key = Urgency(sorting.Order, customer, sorting.Direction * place, sorting.Noise.After(place));
        return sorting.RequiredFirst && Routes.Weight[customer] == 0 ? key - OptionalHandicap : key;
    }

    /// <summary>Whether the first customer goes back before the other, whichever was removed first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Outranks(bool byWeight, int customer, int key, int other, int otherKey)
    {
        int heavierBy = byWeight ? Routes.Weight[customer] - Routes.Weight[other] : 0;
        return heavierBy > 0 || (heavierBy == 0 && key > otherKey);
    }

    /// <summary>Tests in a row, because the jump of a switch is seldom predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Urgency(InsertionOrder order, int customer, int asRemoved, RandomStream noise)
    {
        int fromDepot = Routes.Distance[(Routes.Customers * Routes.Stride) + customer];
        if (order == InsertionOrder.Random)
            return (int)(noise.Bits() >> 4);
        if (order == InsertionOrder.Far)
            return fromDepot;
        if (order == InsertionOrder.FarWithNoise)
            return (fromDepot >> 7) * (64 + noise.Below(32));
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
