using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Planes;

/// <summary>Makes new routes from old ones, each in a block that its caller gives it, and has the rules review them.</summary>
internal struct RouteEditor<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    public RoutePlanes Planes;
    public TRules Rules;
    public ArcMatrix Distances;
    public ArcMatrix Times;
    public bool IsSymmetric;
    public bool SharesMatrix;

    private Ints scratch;

    /// <summary>The matrices follow each other: distance, its transpose, time, its transpose. Those that coincide are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ref TaskLayout layout, Ints matrices, Ints scratch)
    {
        this.scratch = scratch;
        Planes = layout.Routes;
        IsSymmetric = layout[TaskShape.IsSymmetric] != 0;
        SharesMatrix = layout[TaskShape.SharesMatrix] != 0;

        int stride = layout[TaskShape.RowStride];
        int length = layout.MatrixLength;
        int transposed = IsSymmetric ? 0 : length;
        int times = SharesMatrix ? 0 : length + transposed;
        Distances = new(matrices, matrices.From(transposed), stride);
        Times = new(matrices.From(times), matrices.From(times + transposed), stride);
        Rules.Claim(ref layout);
    }

    /// <summary>The first route up to one slot, and then the second after another.</summary>
    [MethodImpl(Compiled.Apart)]
    public RouteBlock Join(int target, RouteBlock head, int headSlot, RouteBlock tail, int tailSlot)
    {
        var edit = new Join<T>(Planes.Node, target, head.Start, headSlot + 1, tail.Start + tailSlot + 1);
        return Apply(ref edit, new(target, headSlot + tail.Slots - tailSlot));
    }

    [MethodImpl(Compiled.Apart)]
    public RouteBlock Insert(int target, RouteBlock route, int slot, int customer)
    {
        var edit = new Insert<T>(Planes.Node, target, route.Start, slot, customer);
        return Apply(ref edit, new(target, route.Slots + 1));
    }

    /// <summary>Completes a route of which only the nodes are written.</summary>
    [MethodImpl(Compiled.Apart)]
    public void Rebuild(RouteBlock route)
    {
        var edit = new Rebuild<T>(Planes.Node, route.Start, scratch);
        Apply(ref edit, route);
    }

    /// <summary>Copies nodes forwards (1) or backwards (-1), and returns the offset after them. It may overwrite a piece more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int CopyNodes(int target, int source, int count, int direction)
    {
        for (int done = 0; done < count; done += Lanes.Count)
        {
            T.Store(scratch, 0, ((T.Indices + done) * direction) + source);
            T.Store(Planes.Node, target + done, T.Gather(Planes.Node, scratch, 0));
        }

        return target + count;
    }

    /// <summary>The figures of a route that has been reviewed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Totals TotalsOf(int block) =>
        new()
        {
            Cost = Arena.Join(Planes.CostLow[block], Planes.CostHigh[block]),
            Overload = Planes.Overload[block],
            Warp = Planes.Excess[block],
            Vehicles = Branchless.Min(Planes.Slots[block] - 1, 1),
        };

    /// <summary>Writes a new route's figures. False if its totals are out of range, so that it must not be kept.</summary>
    [MethodImpl(Compiled.Apart)]
    public bool Review(RouteBlock route)
    {
        RouteCharges owed = default;
        owed.Cost = route.Total(Planes.Distance);
        Rules.Review(route, ref owed);

        // Totals that are out of range may have wrapped, and then look as if all were well.
        int isOutOfRange = owed.Largest > RouteCharges.MostInRange ? 1 : 0;
        long cost = owed.Cost + owed.Surcharge;
        long excess = owed.Excess + Branchless.Positive(owed.Warp) + isOutOfRange;

        T.Write(Planes.Slots, route.Start, route.Slots);
        T.Write(Planes.CostLow, route.Start, (int)cost);
        T.Write(Planes.CostHigh, route.Start, (int)(cost >> 32));
        T.Write(Planes.Overload, route.Start, (int)Branchless.Min(owed.Overload, Charges.Saturated));
        T.Write(Planes.Excess, route.Start, (int)Branchless.Min(excess, Charges.Saturated));
        return isOutOfRange == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RouteBlock Apply<TEdit>(ref TEdit edit, RouteBlock made)
        where TEdit : struct, IEdit
    {
        int first = 0;
        do
        {
            edit.Seek(first);
            edit.CarryNodes(Planes.Node);
            edit.CarryTotals(Planes.Distance, Distances);
            if (!SharesMatrix)
                edit.CarryTotals(Planes.Driving, Times);
            Rules.Carry(ref edit);
            first += Lanes.Count;
        } while (first <= made.Slots);
        return made;
    }
}
