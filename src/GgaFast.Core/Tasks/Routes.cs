using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Tasks;

/// <summary>The sums that decide whether a state is accepted.</summary>
internal struct Totals
{
    public long Cost;
    public long Overload;

    /// <summary>Lateness, as time warp (Nagata, Bräysy and Dullaert 2010), plus any excess of duration or distance.</summary>
    public long Warp;

    /// <summary>The weight of the required customers left out.</summary>
    public long Missing;

    public readonly bool Feasible => (Overload | Warp) == 0;
}

/// <summary>
/// The routes of a task, as rings of nodes through their depot nodes, with what the scans read about each slot. A slot is
/// named by the node before it, and a route by its depot node. This part holds the arrays and the undoing of a step.
/// The same code runs on a CPU and on a device, so it uses no span, no reference type and no exception.
/// </summary>
internal partial struct Routes<TInts, TRules>
    where TInts : struct, IInts<TInts>
    where TRules : struct, IRules
{
    /// <summary>The route of a customer that has been taken out and not yet put anywhere.</summary>
    public const int InHand = -1;

    /// <summary>Sums of time and of excess stop growing here, far above any feasible value.</summary>
    public const int Saturated = 1 << 29;

    public TInts Arena;
    public int Customers;

    /// <summary>Customers and depot nodes. It is also the number of the node whose ring holds the unserved, required ones first.</summary>
    public int Slots;
    public int Stride;
    public int Dimensions;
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

    /// <summary>A customer's demand or a route's capacity; further dimensions follow, a stride apart.</summary>
    public TInts Demand;
    public TInts Weight;

    public TInts Next;
    public TInts Previous;
    public TInts Route;
    public TInts Arc;
    public TInts ArcTime;

    /// <summary>The earliest departure from the node, if lateness is warped away.</summary>
    public TInts Departure;

    /// <summary>The latest arrival at the next node that adds no lateness.</summary>
    public TInts LatestArrival;

    /// <summary>The route's spare capacity, clamped to the largest demand so that most changes of load write nothing.</summary>
    public TInts Spare;
    public TInts Size;
    public TInts Warp;
    public TInts Load;

    /// <summary>The state as it was before the step. It starts with the links.</summary>
    public TInts Shadow;

    private int largestDemand;
    private int runShift;
    private int nodePlanes;
    private int statePlanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TInts arena, TInts matrices)
    {
        Arena = arena;
        Customers = arena[Header.Customers];
        Slots = arena[Header.Slots];
        Stride = arena[Header.Stride];
        Dimensions = arena[Header.Dimensions];
        largestDemand = arena[Header.LargestDemand];
        nodePlanes = arena[Header.NodePlanes];
        statePlanes = arena[Header.StatePlanes];
        for (runShift = 3; Slots >> runShift >= 64;)
            runShift++;

        int transposed = arena[Header.IsMetric] != 0 ? 0 : Slots * Stride;
        int timeStart = arena[Header.SharesMatrix] != 0 ? 0 : (Slots * Stride) + transposed;

        // ILGPU keeps this struct in registers only if no field's address is held across a branch, so choices are made first.
        int arcTimePlane = nodePlanes == Plane.PlainNodePlanes ? 3 : 7;
        int loadPlane = default(TRules).Rich ? Plane.RichRoutePlanes : Plane.PlainRoutePlanes;
        Distance = matrices;
        DistanceTo = Distance.From(transposed);
        Time = matrices.From(timeStart);
        TimeTo = Time.From(transposed);

        Ready = arena.At(Plane.Ready);
        Due = arena.At(Plane.Due);
        Service = arena.At(Plane.Service);
        Demand = arena.At(Plane.Demand);
        Weight = arena.At(Plane.Weight);

        Next = arena.At(Plane.Demand + Dimensions + arena[Header.SkillPlanes]);
        Previous = Next.From(Stride);
        Route = Next.From(2 * Stride);
        Arc = Next.From(3 * Stride);
        Departure = Next.From(4 * Stride);
        LatestArrival = Next.From(5 * Stride);
        Spare = Next.From(6 * Stride);
        ArcTime = Next.From(arcTimePlane * Stride);
        Size = Next.From(nodePlanes * Stride);
        Warp = Size.From(Stride);
        Load = Size.From(loadPlane * Stride);
        Shadow = Next.From(statePlanes * Stride);

        Totals.Cost = arena.Wide(Header.TotalsWide);
        Totals.Overload = arena.Wide(Header.TotalsWide + 2);
        Totals.Warp = arena.Wide(Header.TotalsWide + 4);
        Totals.Missing = arena.Wide(Header.TotalsWide + 6);
        Touched = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SaveTotals()
    {
        Arena.SetWide(Header.TotalsWide, Totals.Cost);
        Arena.SetWide(Header.TotalsWide + 2, Totals.Overload);
        Arena.SetWide(Header.TotalsWide + 4, Totals.Warp);
        Arena.SetWide(Header.TotalsWide + 6, Totals.Missing);
    }

    /// <summary>A customer's prize, or a route's fixed cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Price(int node) => Arena.At(Plane.PriceWide).Wide(2 * node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsServed(int node) => (uint)Route[node] < (uint)Slots;

    /// <summary>Ends a step: copies the touched runs to the shadow to keep it, or back from the shadow to undo it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Settle(long touched, bool keep, int lane, int lanes)
    {
        int stride = Stride, length = 1 << runShift, shadow = statePlanes * stride;
        int from = keep ? 0 : shadow;
        TInts source = Next.From(from), target = Next.From(shadow - from);
        while (touched != 0)
        {
            // Adding the lowest set bit carries through the whole range of touched runs that starts there.
            long carried = touched + (touched & -touched);
            int start = source.LowestBit(touched) * length, end = Branchless.Min(carried == 0 ? stride : source.LowestBit(carried) * length, stride);
            touched &= carried;
            for (int plane = end > Customers ? statePlanes : nodePlanes, first = start; plane > 0; plane--, first += stride)
                source.CopyTo(target, first, end - start, lane, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Bit(int node) => 1L << (node >> runShift);
}
