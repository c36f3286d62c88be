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

/// <summary>The planes of the time windows. A running total of service and one of driving make up a clock that never waits.</summary>
internal struct TimePlanes
{
    // Columns. The two times are those of leaving the node, after its service.
    public Ints Service;
    public Ints EarliestLeave;
    public Ints LatestLeave;

    public Ints Served;

    // The two columns of leaving, at each position.
    public Ints Opens;
    public Ints Closes;

    /// <summary>The earliest departure, given all the nodes before, if lateness is warped away.</summary>
    public Ints Departure;

    /// <summary>The latest arrival that adds no lateness there or later.</summary>
    public Ints LatestArrival;
}

/// <summary>The distances or the times between a task's nodes, by rows and by columns.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ArcMatrix(Ints rows, Ints columns, int stride)
{
    public readonly Ints Rows = rows;
    public readonly int Stride = stride;
    private readonly Ints columns = columns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int from, int to) => Rows[(from * Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints From(int node) => Rows.From(node * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints To(int node) => columns.From(node * Stride);
}
