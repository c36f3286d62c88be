using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>What a whole route owes.</summary>
internal struct RouteCharges
{
    /// <summary>A route whose time or load is above this could overflow in the next edit, and is never kept.</summary>
    public const int MostInRange = 1 << 29;

    /// <summary>It starts as the route's distance.</summary>
    public long Cost;

    /// <summary>Paid for like load above the capacity.</summary>
    public long Overload;

    /// <summary>Paid for like lateness.</summary>
    public long Excess;

    /// <summary>The largest of the running totals that must not wrap.</summary>
    public int Largest;
}

/// <summary>A customer that may go into each slot of one piece.</summary>
internal struct Insertion<T>
    where T : struct, ILanes<T>
{
    public int Customer;

    // The offsets of the route's block, and of the piece's first slot.
    public int Block;
    public int At;

    public T Detour;
    public T TimeIn;
    public T TimeOut;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T AddedDriving(Ints driving) => TimeIn + TimeOut - T.Load(driving, At + 1) + T.Load(driving, At);

    /// <summary>When the vehicle can leave the customer at the earliest, given the nodes before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T EarliestLeave(in TimePlanes times) =>
        T.Max(T.Load(times.Departure, At) + TimeIn + times.Service[Customer], times.EarliestLeave[Customer]);

    /// <summary>When it must leave at the latest, given the nodes after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T LatestLeave(in TimePlanes times) =>
        T.Min(T.Load(times.LatestArrival, At + 1) - TimeOut, times.LatestLeave[Customer]);
}

/// <summary>One route's cut, which may be joined to each slot of one piece.</summary>
internal struct TailExchange<T>
    where T : struct, ILanes<T>
{
    public int CutBlock;
    public int CutAt;
    public int Block;
    public int At;

    /// <summary>The two heads are joined to each other, and so are the two tails. That needs routes that are as good backwards.</summary>
    public bool Turns;

    // The new arcs: the one that leaves the cut, and the one that leads to what followed it.
    public T TimeForth;
    public T TimeBack;
}

/// <summary>What a customer would cause in each piece, whatever the slot.</summary>
internal struct PieceCharges<T>
    where T : struct, ILanes<T>
{
    /// <summary>A price of at most half of <see cref="Prices.Dear"/>.</summary>
    public T Fee;
    public T Overload;

    /// <summary>A lower bound on the <see cref="SlotCharges{T}.Excess"/>. It only spares the pricing.</summary>
    public T LeastExcess;

    /// <summary>One bit for each piece that may not take it at any price.</summary>
    public int Barred;
}

/// <summary>What a customer would cause in each slot of a piece.</summary>
internal struct SlotCharges<T>
    where T : struct, ILanes<T>
{
    /// <summary>It starts as the detour.</summary>
    public T Price;

    /// <summary>The most that it adds under any one rule, since a sum could overflow.</summary>
    public T Excess;
}

/// <summary>What an exchange of tails would leave the two routes with.</summary>
internal struct ExchangeCharges<T>
    where T : struct, ILanes<T>
{
    /// <summary>It starts as the change in distance.</summary>
    public T Price;
    public T Overload;
    public T Excess;
}

/// <summary>A price is a cost in lanes, shifted by <see cref="TaskShape.PriceShift"/>.</summary>
internal static class Prices
{
    /// <summary>No usual detour is dearer. Each part of a price stops here, so that their sum stays below <see cref="Refused"/>.</summary>
    public const int Dear = 1 << 25;

    /// <summary>It leaves four bits of an integer for the number of a piece.</summary>
    public const int Refused = (1 << 27) - 1;

    private const int FractionBits = 15;

    /// <summary>
    /// The price of amounts at one of the <see cref="Scales"/>' rates. The amounts are split, so that no product overflows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AtRate<T>(T amounts, int rate, int priceShift)
        where T : struct, ILanes<T>
    {
        T fraction = rate >> (priceShift + Scales.RateShift - FractionBits);
        T ofLowBits = ((amounts & ((1 << FractionBits) - 1)) * fraction) >> FractionBits;
        return ((amounts >> FractionBits) * fraction) + ofLowBits;
    }
}
