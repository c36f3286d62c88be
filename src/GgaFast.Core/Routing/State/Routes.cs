using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>
/// The routes of a task, as rings of nodes through their depot nodes, with what the scans read about each slot. A slot is
/// named by the node before it, and a route by its depot node. This part holds the planes and the undoing of a step.
/// </summary>
/// <remarks>
/// The same code runs on a CPU and on a device, so it uses no span, no reference type and no exception. ILGPU keeps the
/// struct in registers only if no field's address is held across a branch, so a choice is made before a field is assigned.
/// </remarks>
internal partial struct Routes<TInts>
    where TInts : struct, IInts<TInts>
{
    /// <summary>The route of a customer that has been taken out and not yet put anywhere.</summary>
    public const int Removed = -1;

    public TInts Arena;
    public int Customers;

    /// <summary>Customers and depot nodes.</summary>
    public int Slots;
    public int Stride;
    public Totals Totals;

    /// <summary>One bit for each run of nodes that differs from the shadow.</summary>
    public long Touched;

    // Matrices by row and column: from the row's node, and to it.
    public TInts Distance;
    public TInts DistanceTo;
    public TInts Time;
    public TInts TimeTo;

    public TInts Ready;
    public TInts Due;
    public TInts Service;

    /// <summary>A customer's demand or a route's capacity.</summary>
    public TInts Demand;

    /// <summary>Wide: a customer's prize, or a route's fixed cost.</summary>
    public TInts Prices;

    /// <summary>The first plane of the state. <see cref="Previous"/> is the second.</summary>
    public TInts Next;
    public TInts Previous;
    public TInts Route;

    /// <summary>The distance to the next node.</summary>
    public TInts Arc;
    public TInts ArcTime;

    /// <summary>The earliest departure from the node, if lateness is warped away.</summary>
    public TInts Departure;

    /// <summary>The latest arrival at the next node that adds no lateness.</summary>
    public TInts LatestArrival;

    public TInts Size;
    public TInts Warp;
    public TInts Load;

    /// <summary>The state as it was before the step. It starts with the links.</summary>
    public TInts Shadow;

    // With rules, for each route: its sums, and what the rules last charged it. The first three take two planes each.
    private TInts distanceSum;
    private TInts drivingSum;
    private TInts surcharge;
    private TInts ruleOverload;
    private TInts lateness;

    private int runShift;
    private int nodePlanes;
    private int statePlanes;

    /// <summary>The node whose ring holds the unserved. It is also their <see cref="Route"/>.</summary>
    public readonly int Unserved => Slots;

    public readonly int RouteCount => Slots - Customers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open<TRules>(TInts arena, TInts matrices, ref TRules rules)
        where TRules : struct, ILinkedRules<TInts>
    {
        var layout = new Layout<TInts>(arena);
        Claim(ref layout);
        rules.Claim(ref layout);

        // The matrices follow each other: distance, its transpose, time, its transpose. Those that coincide are left out.
        int transposed = arena.Read(Shape.IsMetric) != 0 ? 0 : Slots * Stride;
        int timeStart = arena.Read(Shape.SharesMatrix) != 0 ? 0 : (Slots * Stride) + transposed;
        Distance = matrices;
        DistanceTo = matrices.From(transposed);
        Time = matrices.From(timeStart);
        TimeTo = matrices.From(timeStart + transposed);

        nodePlanes = arena.Read(Shape.RouteStateStart) - arena.Read(Shape.NodeStateStart);
        statePlanes = arena.Read(Shape.ShadowStart) - arena.Read(Shape.NodeStateStart);
        Shadow = arena.Plane(arena.Read(Shape.ShadowStart));
        Touched = 0;

        // Runs have at least eight nodes, and as many more as it takes to have at most 64 runs.
        runShift = 3;
        while (Slots >> runShift >= 64)
            runShift++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref Layout<TInts> layout)
    {
        Arena = layout.Arena;
        Customers = Arena.Read(Shape.Customers);
        Slots = Arena.Read(Shape.Slots);
        Stride = Arena.Read(Shape.Stride);

        Ready = layout.Constant();
        Due = layout.Constant();
        Service = layout.Constant();
        Demand = layout.Constant();
        Prices = layout.Constant(2);

        Next = layout.NodeState();
        Previous = layout.NodeState();
        Route = layout.NodeState();
        Departure = layout.NodeState();
        LatestArrival = layout.NodeState();

        // Where one matrix serves as distance and time, so does one plane.
        int timePlanes = 1 - Arena.Read(Shape.SharesMatrix);
        Arc = layout.NodeState(1 + timePlanes);
        ArcTime = Arc.From(timePlanes * Stride);

        Size = layout.RouteState();
        Warp = layout.RouteState();
        Load = layout.RouteState();

        int onlyWithRules = Arena.Read(Shape.HasRules);
        distanceSum = layout.RouteState(2 * onlyWithRules);
        drivingSum = layout.RouteState(2 * onlyWithRules);
        surcharge = layout.RouteState(2 * onlyWithRules);
        lateness = layout.RouteState(onlyWithRules);
        ruleOverload = layout.RouteState(onlyWithRules);
    }

    /// <summary>A customer's prize, or a route's fixed cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Price(int node) => Prices.Wide(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsServed(int node) => (uint)Route[node] < (uint)Slots;

    /// <summary>Ends a step: copies the touched runs to the shadow to keep it, or back from the shadow to undo it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void KeepOrUndo(long touched, bool keep)
    {
        int stride = Stride;
        int runLength = 1 << runShift;
        int shadow = statePlanes * stride;
        int from = keep ? 0 : shadow;
        TInts source = Next.From(from);
        TInts target = Next.From(shadow - from);
        while (touched != 0)
        {
            // Adding the lowest set bit carries through the whole range of touched runs that starts there.
            long carried = touched + (touched & -touched);
            int start = BitOperations.TrailingZeroCount(touched) * runLength;
            int end = Branchless.Min(
                carried == 0 ? stride : BitOperations.TrailingZeroCount(carried) * runLength,
                stride
            );
            touched &= carried;
            int planes = end > Customers ? statePlanes : nodePlanes;
            for (int first = start; planes > 0; planes--, first += stride)
                source.CopyTo(target, first, end - start);
        }
    }

    /// <summary>As <see cref="KeepOrUndo"/>, for one node. The lanes of a warp take a node each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void KeepOrUndoNode(int node, long touched, bool keep)
    {
        if ((touched & Bit(node)) == 0)
            return;

        int shadow = statePlanes * Stride;
        int from = keep ? 0 : shadow;
        TInts source = Next.From(from);
        TInts target = Next.From(shadow - from);
        int end = (node < Customers ? nodePlanes : statePlanes) * Stride;
        for (int index = node; index < end; index += Stride)
            target[index] = source[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Bit(int node) => 1L << (node >> runShift);
}
