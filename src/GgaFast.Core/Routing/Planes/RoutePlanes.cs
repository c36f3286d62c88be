using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// A route in its block of the planes. Position 0 is its start, the customers follow, and position <see cref="Slots"/> is its end.
/// Slot i is the arc from position i to the next. What lies beyond the end means nothing.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct RouteBlock(int start, int slots)
{
    /// <summary>The block's offset in every plane.</summary>
    public readonly int Start = start;
    public readonly int Slots = slots;

    public int End => Start + Slots;

    /// <summary>The offset of the last piece, which is the sixteen positions that hold the end.</summary>
    public int LastPiece => End & -Lanes.Count;

    /// <summary>The offset of the piece that holds the last slot.</summary>
    public int LastSlots => (End - 1) & -Lanes.Count;

    /// <summary>The offset of the first position after <paramref name="from"/> at which a plane has the value; else the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find<T>(Ints plane, int value, int from)
        where T : struct, ILanes<T>
    {
        int found = 0;
        int at = from + 1 - Lanes.Count;
        while (found == 0 && at + Lanes.Count < End)
        {
            at += Lanes.Count;
            found = T.BitsEqual(T.Load(plane, at), value);
        }

        return Branchless.Min(at + BitOperations.TrailingZeroCount(found), End);
    }

    /// <summary>What a plane of running totals has added up over the route. It may have wrapped, but not within one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Total(Ints totals)
    {
        long total = 0;
        int at = Start;
        for (; at + Lanes.Count < End; at += Lanes.Count)
            total += (totals[at + Lanes.Count] - totals[at]) & 0xFFFFFFFFL;
        return total + ((totals[End] - totals[at]) & 0xFFFFFFFFL);
    }
}

/// <summary>The planes and figures that every route has, whatever the rules.</summary>
internal struct RoutePlanes
{
    /// <summary>All of this plane holds numbers of nodes, also beyond the routes' ends, so that any lane may look one up.</summary>
    public Ints Node;

    // Running totals of the arcs up to each position.
    public Ints Distance;
    public Ints Driving;

    public Ints Slots;
    public Ints CostLow;
    public Ints CostHigh;
    public Ints Overload;
    public Ints Excess;
}
