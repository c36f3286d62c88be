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
    public Ints Fees;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout) => Fees = layout.Scratch(Lanes.Count);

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
        int candidates = Screen(pieces, ref routes, annealer, customer, limit, out _);
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int piece = BitOperations.TrailingZeroCount(candidates);
            SlotCharges<T> added = SlotPrices<T, TRules>.Charges(
                ref routes.Editor,
                customer,
                pieces.Block[piece],
                pieces.Start[piece]
            );
            best = T.Min(
                best,
                Offer.Keys(SlotPrices<T, TRules>.Penalised(added, annealer) + Fees[piece], pieces, piece)
            );
        }

        return Offer.Of(T.With(best, blink, Offer.NoKeys<T>()), pieces);
    }

    /// <summary>
    /// Writes the fees, and returns one bit for each piece that could make an offer within the limit. It also gives those that may take
    /// the customer at all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Screen(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        int limit,
        out int allowed
    )
    {
        T slots = T.Load(pieces.Slots, 0);
        int haveRoom =
            T.BitsBelow(slots, routes.MostSlots) & T.BitsBelow(T.Load(pieces.Start, 0), T.Load(pieces.End, 0));
        PieceCharges<T> added = default;
        routes.Editor.Rules.Screen(pieces, customer, ref added);

        T fees = added.Fee + (T.Equal(slots, 1) & annealer.TollPrice) + annealer.Overload.Of(added.Overload);
        T.Store(Fees, 0, fees);
        T least = fees + annealer.Lateness.Of(added.LeastExcess);
        if (!TRules.PricesSuffice)
            least += annealer.Overload.Of(added.LeastOverload);
        allowed = pieces.Open & haveRoom & ~added.Barred;
        return allowed & ~T.BitsBelow(limit, least);
    }
}
