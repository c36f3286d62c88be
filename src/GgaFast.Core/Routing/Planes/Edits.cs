using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// Writes a changed route into a free block, one piece and one plane at a time. A rule only says what each of its planes holds, and
/// so follows every kind of edit.
/// </summary>
internal interface IEdit
{
    /// <summary>Turns to the piece that begins at this position of the new route. Pieces come in their order.</summary>
    void Seek(int first);

    void CarryNodes(Ints plane);

    /// <summary>The plane holds the column's value of the node at each position.</summary>
    void CarryValues(Ints plane, Ints column);

    /// <summary>The plane holds the sum of the column over the nodes up to each position. The column is zero at the depots.</summary>
    void CarryTotals(Ints plane, Ints column);

    /// <summary>The plane holds the sum of the arcs up to each position.</summary>
    void CarryTotals(Ints plane, ArcMatrix arcs);
}

/// <summary>The head of one route, and then the tail of another. Within one route, that takes out what lies between.</summary>
internal struct Join<T> : IEdit
    where T : struct, ILanes<T>
{
    private readonly int target;
    private readonly int head;
    private readonly int headLength;
    private readonly int tail;
    private readonly int lastOfHead;
    private readonly int firstOfTail;
    private int first;
    private T ofHead;

    /// <param name="nodes">The plane of the nodes.</param>
    /// <param name="target">The new block.</param>
    /// <param name="head">The head's block.</param>
    /// <param name="headLength">The positions that are taken from it.</param>
    /// <param name="tail">The offset of the first position that is taken from the other.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Join(Ints nodes, int target, int head, int headLength, int tail)
    {
        this.target = target;
        this.head = head;
        this.headLength = headLength;
        this.tail = tail;
        lastOfHead = nodes[head + headLength - 1];
        firstOfTail = nodes[tail];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seek(int first)
    {
        this.first = first;
        ofHead = headLength - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryNodes(Ints plane) => Blend(plane, T.Load(plane, tail - headLength + first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryValues(Ints plane, Ints column) => CarryNodes(plane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, Ints column) => CarryOver(plane, column[firstOfTail]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, ArcMatrix arcs) =>
        CarryOver(plane, arcs.Between(lastOfHead, firstOfTail));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void CarryOver(Ints plane, int addedAtSeam)
    {
        int change = plane[head + headLength - 1] + addedAtSeam - plane[tail];
        Blend(plane, T.Load(plane, tail - headLength + first) + change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Blend(Ints plane, T ofTail) =>
        T.Store(plane, target + first, T.Split(ofHead, T.Load(plane, head + first), ofTail));
}

/// <summary>A route with one more customer, in a slot.</summary>
internal struct Insert<T> : IEdit
    where T : struct, ILanes<T>
{
    private readonly int target;
    private readonly int source;
    private readonly int slot;
    private readonly int customer;
    private readonly int before;
    private readonly int after;
    private int first;
    private T lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Insert(Ints nodes, int target, int source, int slot, int customer)
    {
        this.target = target;
        this.source = source;
        this.slot = slot;
        this.customer = customer;
        before = nodes[source + slot];
        after = nodes[source + slot + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seek(int first)
    {
        this.first = first;
        lane = slot + 1 - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryNodes(Ints plane) => Blend(plane, customer, Shifted(plane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryValues(Ints plane, Ints column) => Blend(plane, column[customer], Shifted(plane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, Ints column) =>
        Blend(plane, plane[source + slot] + column[customer], Shifted(plane) + column[customer]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, ArcMatrix arcs)
    {
        int atCustomer = plane[source + slot] + arcs.To(customer)[before];
        int detour = atCustomer + arcs.Between(customer, after) - plane[source + slot + 1];
        Blend(plane, atCustomer, Shifted(plane) + detour);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Shifted(Ints plane) => T.Load(plane, source + first - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Blend(Ints plane, int ofCustomer, T ofRest)
    {
        T others = T.Split(lane, T.Load(plane, source + first), ofRest);
        T.Store(plane, target + first, T.With(others, lane, ofCustomer));
    }
}

/// <summary>A route of which only the nodes are written. It looks all else up, so it is the slowest edit.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct Rebuild<T>(Ints nodes, int target, Ints scratch) : IEdit
    where T : struct, ILanes<T>
{
    private int at;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seek(int first) => at = target + first;

    public readonly void CarryNodes(Ints plane) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryValues(Ints plane, Ints column) => T.Store(plane, at, T.Gather(column, nodes, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, Ints column) => AddUp(plane, T.Gather(column, nodes, at));

    /// <summary>No arc leads to the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CarryTotals(Ints plane, ArcMatrix arcs)
    {
        T own = T.Load(nodes, at);
        T previous = T.Previous(nodes[Branchless.Max(at - 1, target)], own);
        T.Store(scratch, 0, (previous * arcs.Stride) + own);
        AddUp(plane, T.With(T.Gather(arcs.Rows, scratch, 0), target - at, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddUp(Ints plane, T added)
    {
        int soFar = at == target ? 0 : plane[at - 1];
        T.Store(plane, at, Lanes.PrefixSum(added) + soFar);
    }
}
