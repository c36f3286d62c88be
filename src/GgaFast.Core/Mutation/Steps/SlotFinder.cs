using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Finds the cheapest slot for a customer: its detour, plus the penalties for the overload and lateness that it would cause.
/// </summary>
internal struct SlotFinder<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>What each piece charges the present customer, whatever the slot.</summary>
    private Ints fees;

    /// <summary>For the search through all routes.</summary>
    private Pieces batch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        fees = layout.Scratch(Lanes.Count);
        batch.Claim(ref layout);
    }

    /// <summary>
    /// An offer above the limit is no offer. One lane, the blink, is passed over in every piece; it may be none of the sixteen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Offer Among(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        int limit,
        int blink
    )
    {
        T best = Offer.NoKeys<T>();
        int candidates = Screen(pieces, ref routes, annealer, customer, limit);
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int piece = BitOperations.TrailingZeroCount(candidates);
            SlotCharges<T> added = Charges(ref routes.Editor, customer, pieces.Block[piece], pieces.Start[piece]);
            T prices = T.Max(T.Min(added.Price, Prices.Dear), -Prices.Dear) + annealer.Lateness.Of(added.Excess);
            best = T.Min(best, Offer.Keys(prices + fees[piece], pieces, piece));
        }

        return Offer.Of(T.With(best, blink, Offer.NoKeys<T>()), pieces);
    }

    /// <summary>Looks at every slot of the task, sixteen routes at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Offer Anywhere(ref RouteStore<T, TRules> routes, in Annealer<T> annealer, int customer)
    {
        Offer best = Offer.None;
        for (int firstRoute = 0; firstRoute < routes.Count; firstRoute += Lanes.Count)
        {
            T ownRoutes = T.Min(T.Indices + firstRoute, routes.Count - 1);
            int open = T.BitsBelow(T.Indices, routes.Count - firstRoute);
            for (int number = 0; open != 0; number++)
            {
                routes.Show(ref batch, Pieces.Ids(ownRoutes, number), open);
                Offer offer = Among(batch, ref routes, annealer, customer, best.Price - 1, blink: -1);
                if (offer.Price < best.Price)
                    best = offer;
                open &= T.BitsBelow((number + 1) * Lanes.Count, T.Load(batch.Slots, 0));
            }
        }

        return best;
    }

    /// <summary>What the customer would cause in each slot of the piece that starts at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SlotCharges<T> Charges(ref RouteEditor<T, TRules> editor, int customer, int block, int at)
    {
        Ints nodes = editor.Planes.Node;
        T inward = T.Gather(editor.Distances.To(customer), nodes, at);
        T outward = Outward(editor.Distances, editor.IsSymmetric, customer, nodes, at, inward);
        T timeIn = inward;
        T timeOut = outward;
        if (!editor.SharesMatrix)
        {
            timeIn = T.Gather(editor.Times.To(customer), nodes, at);
            timeOut = Outward(editor.Times, editor.IsSymmetric, customer, nodes, at, timeIn);
        }

        var insertion = new Insertion<T>
        {
            Customer = customer,
            Block = block,
            At = at,
            Detour = inward + outward - T.Load(editor.Planes.Distance, at + 1) + T.Load(editor.Planes.Distance, at),
            TimeIn = timeIn,
            TimeOut = timeOut,
        };
        var added = new SlotCharges<T> { Price = insertion.Detour };
        editor.Rules.Price(insertion, ref added);
        return added;
    }

    /// <summary>Symmetric arcs from the customer are those to it, one slot on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Outward(ArcMatrix arcs, bool isSymmetric, int customer, Ints nodes, int at, T inward)
    {
        if (isSymmetric)
            return T.Next(inward, arcs.From(customer)[nodes[at + Lanes.Count]]);
        return T.Gather(arcs.From(customer), nodes, at + 1);
    }

    /// <summary>Writes the fees, and returns one bit for each piece that could make an offer within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Screen(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        int limit
    )
    {
        T slots = T.Load(pieces.Slots, 0);
        int haveRoom =
            T.BitsBelow(slots, routes.MostSlots) & T.BitsBelow(T.Load(pieces.Start, 0), T.Load(pieces.End, 0));
        PieceCharges<T> added = default;
        routes.Editor.Rules.Screen(pieces, customer, ref added);

        T ownFees = added.Fee + (T.Equal(slots, 1) & annealer.TollPrice) + annealer.Overload.Of(added.Overload);
        T.Store(fees, 0, ownFees);
        int areTooDear = T.BitsBelow(limit, ownFees + annealer.Lateness.Of(added.LeastExcess));
        return pieces.Open & haveRoom & ~(areTooDear | added.Barred);
    }
}
