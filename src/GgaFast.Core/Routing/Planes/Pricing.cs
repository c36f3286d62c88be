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

    /// <summary>Costs that the vehicle's rates do not apply to.</summary>
    public long Surcharge;

    /// <summary>Paid for like load above the capacity.</summary>
    public long Overload;

    /// <summary>Paid for like lateness.</summary>
    public long Excess;

    // A later rule that times the route more exactly replaces these two: its lateness, and the time from its departure to its end.
    public long Warp;
    public long Duration;

    // The calls that are no stops, and the time that they take.
    public int Reloads;
    public long Reloading;

    /// <summary>The largest of the running totals that must not wrap.</summary>
    public int Largest;

    /// <summary>Counts a total among those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach(long total) => Largest = Branchless.Max(Largest, (int)Branchless.Min(total, MostInRange + 1));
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

    /// <summary>The arcs and times also cover a second node: a reload before it, or its delivery after it.</summary>
    public Company Company;

    /// <summary>With a reload, the time from when that begins to the customer.</summary>
    public int SinceReloading;

    // What follows is filled in by the rules of time.
    /// <summary>The earliest arrival, given the nodes before.</summary>
    public T Arrival;

    /// <summary>The latest departure, given the nodes after.</summary>
    public T LeaveBy;
    public T Stay;

    // The customer's own window, as times of leaving.
    public T Opens;
    public T Closes;

    /// <summary>By how much the route would last longer, where that counts.</summary>
    public T Longer;

    public readonly T EarliestLeave
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Max(Arrival + Stay, Opens);
    }

    public readonly T LatestLeave
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Min(LeaveBy, Closes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T AddedDriving(Ints driving) => TimeIn + TimeOut - T.Load(driving, At + 1) + T.Load(driving, At);
}

/// <summary>What goes into a slot together with a customer.</summary>
internal enum Company
{
    None,

    /// <summary>The customer begins a new trip. In a route's first slot the reload comes after it.</summary>
    Reload,
    Delivery,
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

    // Lower bounds on what each slot charges besides. They only spare the pricing.
    public T LeastOverload;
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

    /// <summary>It counts only where some rule's prices do not suffice.</summary>
    public T Overload;

    /// <summary>The most that it adds under any one rule, since a sum could overflow.</summary>
    public T Excess;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLateness(in Insertion<T> insertion) =>
        Excess = T.Max(Excess, insertion.EarliestLeave - insertion.LatestLeave);
}

/// <summary>What an exchange of tails would leave the two routes with.</summary>
internal struct ExchangeCharges<T>
    where T : struct, ILanes<T>
{
    /// <summary>It starts as the change in distance.</summary>
    public T Price;
    public T Overload;
    public T Excess;

    /// <summary>A mask of the slots that may not be joined at any price.</summary>
    public T Barred;
}

/// <summary>A price is a cost in lanes, shifted by <see cref="TaskShape.PriceShift"/>.</summary>
internal static class Prices
{
    /// <summary>No usual detour is dearer. Each part of a price stops here, so that their sum stays below <see cref="Refused"/>.</summary>
    public const int Dear = 1 << 25;

    /// <summary>It leaves four bits of an integer for the number of a piece.</summary>
    public const int Refused = (1 << 27) - 1;

    /// <summary>Factors in lanes are multiples of 1 / 2^15.</summary>
    public const int FractionBits = 15;

    private const int FractionMask = (1 << FractionBits) - 1;

    /// <summary>Amounts times factors of any size, rounded down. The results must fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Times<T>(T amounts, T factors)
        where T : struct, ILanes<T>
    {
        T low = amounts & FractionMask;
        T ofLowBits = (low * (factors >> FractionBits)) + ((low * (factors & FractionMask)) >> FractionBits);
        return ((amounts >> FractionBits) * factors) + ofLowBits;
    }

    /// <summary>
    /// The price of amounts at one of the <see cref="Scales"/>' rates. The amounts are split, so that no product overflows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AtRate<T>(T amounts, int rate, int priceShift)
        where T : struct, ILanes<T>
    {
        T fraction = rate >> (priceShift + Scales.RateShift - FractionBits);
        T ofLowBits = ((amounts & FractionMask) * fraction) >> FractionBits;
        return ((amounts >> FractionBits) * fraction) + ofLowBits;
    }
}
