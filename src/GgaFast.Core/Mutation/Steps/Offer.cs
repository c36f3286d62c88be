using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>A slot of a route, and a price for it.</summary>
internal struct Offer
{
    public int Price;
    public int Route;
    public int Slot;

    /// <summary>Its place among the lanes of all pieces, one piece after another.</summary>
    public int Lane;

    public static Offer None
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new() { Price = Prices.Refused };
    }

    /// <summary>Keys of which none is an offer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NoKeys<T>()
        where T : struct, ILanes<T> => Prices.Refused << Lanes.Shift;

    /// <summary>The prices of one piece's slots, each with the piece's lane in its last bits. So ties go to the first piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Keys<T>(T prices, in Pieces pieces, int piece)
        where T : struct, ILanes<T>
    {
        int slots = pieces.End[piece] - pieces.Start[piece];
        return (T.Split(slots, T.Min(prices, Prices.Refused), Prices.Refused) << Lanes.Shift) + piece;
    }

    /// <summary>The offer of the least key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Offer Of<T>(T keys, in Pieces pieces)
        where T : struct, ILanes<T>
    {
        int key = T.Least(keys);
        int piece = key & (Lanes.Count - 1);
        int lane = BitOperations.TrailingZeroCount(T.BitsEqual(keys, key));
        return new()
        {
            Price = key >> Lanes.Shift,
            Route = pieces.Route[piece],
            Slot = pieces.SlotOf(piece, lane),
            Lane = (piece * Lanes.Count) + lane,
        };
    }
}
