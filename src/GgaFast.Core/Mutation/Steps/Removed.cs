using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>The customers that a step has taken out, and the order in which they go back.</summary>
internal struct Removed<T>
    where T : struct, ILanes<T>
{
    public const int Most = 1 << IndexBits;

    private const int IndexBits = 5;

    /// <summary>An urgency with its noise is below two to this power.</summary>
    private const int UrgencyRange = Urgencies.Bits + 2;

    public int Count;

    /// <summary>All of it holds numbers of nodes, also beyond the count.</summary>
    public Ints Customers;

    /// <summary>The least goes first. The last bits of each are its index.</summary>
    private Ints keys;
    private Ints urgencies;
    private Ints orders;
    private int stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        Customers = layout.Scratch(Most + Lanes.Count);
        keys = layout.Scratch(Most);
        urgencies = tables.Urgencies;
        orders = tables.Orders;
        stride = layout[TaskShape.Stride];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int customer) => T.Write(Customers, Count++, customer);

    /// <summary>Among the first sixteen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Contains(int customer) => T.BitsEqual(T.Split(Count, T.Load(Customers, 0), -1), customer) != 0;

    /// <summary>Adds up to sixteen successive nodes of a plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Ints nodes, int first, int count)
    {
        T.Store(Customers, Count, T.Load(nodes, first));
        Count += count;
    }

    /// <summary>Draws an order, and gives each customer its key under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly InsertionOrder Sort(ref StepRandom random)
    {
        var order = (InsertionOrder)orders[random.Below(StepTables.OrderTickets)];
        int slope = Urgencies.Slope(order) * ((2 * random.Below(2)) - 1);
        T.Store(keys, Lanes.Count, int.MaxValue);
        int first = 0;
        do
        {
            T index = T.Indices + first;
            T urgency = T.Gather(urgencies.From((int)order * stride), Customers, first);
            urgency += (random.Noise<T>() >> Urgencies.NoiseShift(order)) + (index * slope);
            T.Store(keys, first, T.Split(Count - first, index - (urgency << IndexBits), int.MaxValue));
            first += Lanes.Count;
        } while (first < Count);
        return order;
    }

    /// <summary>Puts the heavier customers first, whatever the order. Weights count only up to a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void PutHeavyFirst(Ints weights, int mostWeight)
    {
        for (int first = 0; first < Count; first += Lanes.Count)
        {
            T own = T.Min(T.Gather(weights, Customers, first), mostWeight);
            T minusLighter = 0;
            for (int other = 0; other < Count; other++)
                minusLighter += T.Below(weights[Customers[other]], own);

            T handicap = minusLighter << (UrgencyRange + IndexBits);
            T.Store(keys, first, T.Load(keys, first) + T.Split(Count - first, handicap, 0));
        }
    }

    /// <summary>The most urgent of those that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int TakeNext()
    {
        T low = T.Load(keys, 0);
        T high = T.Load(keys, Lanes.Count);
        int index = T.Least(T.Min(low, high)) & (Most - 1);
        T.Store(keys, 0, T.With(low, index, int.MaxValue));
        T.Store(keys, Lanes.Count, T.With(high, index - Lanes.Count, int.MaxValue));
        return Customers[index];
    }
}
