using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>The arcs from each slot of a piece to a node, and on to the slot's end.</summary>
internal struct Ways<T>
    where T : struct, ILanes<T>
{
    public T In;
    public T Out;
    public T TimeIn;
    public T TimeOut;
}

/// <summary>What a customer would cause in each slot of the piece that starts at an offset.</summary>
internal static class SlotPrices<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SlotCharges<T> Charges(ref RouteEditor<T, TRules> editor, int customer, int block, int at)
    {
        var insertion = new Insertion<T>
        {
            Customer = customer,
            Block = block,
            At = at,
        };
        return Charges(ref editor, ref insertion, WaysBy(ref editor, customer, at));
    }

    /// <summary>Completes an insertion that knows its customer, its company and its piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SlotCharges<T> Charges(ref RouteEditor<T, TRules> editor, ref Insertion<T> insertion, in Ways<T> ways)
    {
        Ints distance = editor.Planes.Distance;
        insertion.Detour = ways.In + ways.Out - T.Load(distance, insertion.At + 1) + T.Load(distance, insertion.At);
        insertion.TimeIn = ways.TimeIn;
        insertion.TimeOut = ways.TimeOut;
        var added = new SlotCharges<T> { Price = insertion.Detour };
        editor.Rules.Price(ref insertion, ref added);
        return added;
    }

    /// <summary>With the penalties for what is violated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Penalised(in SlotCharges<T> added, in Annealer<T> annealer)
    {
        T prices = T.Max(T.Min(added.Price, Prices.Dear), -Prices.Dear) + annealer.Lateness.Of(added.Excess);
        if (TRules.PricesSuffice)
            return prices;
        return prices + annealer.Overload.Of(added.Overload);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ways<T> WaysBy(ref RouteEditor<T, TRules> editor, int node, int at)
    {
        Ints nodes = editor.Planes.Node;
        T inward = T.Gather(editor.Distances.To(node), nodes, at);
        T outward = Outward(editor.Distances, editor.IsSymmetric, node, nodes, at, inward);
        T timeIn = inward;
        T timeOut = outward;
        if (!editor.SharesMatrix)
        {
            timeIn = T.Gather(editor.Times.To(node), nodes, at);
            timeOut = Outward(editor.Times, editor.IsSymmetric, node, nodes, at, timeIn);
        }

        return new()
        {
            In = inward,
            Out = outward,
            TimeIn = timeIn,
            TimeOut = timeOut,
        };
    }

    /// <summary>Symmetric arcs from the node are those to it, one slot on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Outward(ArcMatrix arcs, bool isSymmetric, int node, Ints nodes, int at, T inward)
    {
        if (isSymmetric)
            return T.Next(inward, arcs.From(node)[nodes[at + Lanes.Count]]);
        return T.Gather(arcs.From(node), nodes, at + 1);
    }
}
