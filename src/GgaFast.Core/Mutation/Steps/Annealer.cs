using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>A penalty as lanes apply it: good to a few per cent, never zero for a violation, and never overflowing.</summary>
internal struct LanePenalty
{
    /// <summary>The bits of the penalty that are kept where it is small.</summary>
    private const int Precision = 5;

    private int shift;
    private int roundUp;
    private int most;
    private int factor;

    /// <summary>Any violation then outweighs the best of detours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forbid()
    {
        most = 1;
        factor = 2 * Prices.Refused;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(long penalty, int priceShift)
    {
        int unitBits = Penalties.Shift + priceShift;
        int bits = 63 - BitOperations.LeadingZeroCount((ulong)(penalty | 1));
        shift = Branchless.Positive(unitBits + Precision - bits);
        roundUp = (1 << shift) - 1;
        factor = (int)(((penalty | 1) << shift) >> unitBits);
        most = Prices.Dear / factor;
    }

    /// <summary>No amount may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Of<T>(T amounts)
        where T : struct, ILanes<T> => T.Min((amounts + roundUp) >> shift, most) * factor;
}

/// <summary>
/// Decides which steps are accepted. It holds the temperature, and the penalties that let a plan violate rules at a price.
/// </summary>
internal struct Annealer<T>
    where T : struct, ILanes<T>
{
    private const long MostPenalty = 1L << 30;

    public LanePenalty Overload;
    public LanePenalty Lateness;

    /// <summary>The price of opening a route.</summary>
    public int TollPrice;

    /// <summary>What a step keeps back for each customer that has yet to go in, so as to give up early where it would fail later.</summary>
    public long Reserve;

    private StepHeader header;
    private int priceShift;
    private long temperature;
    private long overloadPenalty;
    private long latenessPenalty;

    /// <summary>A cost for each route while the temperature is high. Without it, annealing opens routes that never close.</summary>
    private long toll;

    /// <summary>The most penalised cost at which the present step is accepted.</summary>
    private long threshold;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ref TaskLayout layout)
    {
        header = new(layout.Memory);
        priceShift = layout[TaskShape.PriceShift];
        temperature = header[WideSetting.Temperature];
        overloadPenalty = header[WideSetting.OverloadPenalty];
        latenessPenalty = header[WideSetting.LatenessPenalty];
        Derive();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Suspend()
    {
        header.Write<T>(WideSetting.Temperature, temperature);
        header.Write<T>(WideSetting.OverloadPenalty, overloadPenalty);
        header.Write<T>(WideSetting.LatenessPenalty, latenessPenalty);
    }

    /// <summary>The threshold is drawn first, so that the step can give up as soon as it is passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginStep(in Totals accepted, ref StepRandom random)
    {
        long slack = random.Exponential(temperature) >> Annealing.TemperatureShift;
        threshold = PenalisedCost(accepted) + slack;
    }

    /// <summary>The most that the rest of the step may cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Allowance(in Totals now) => threshold - PenalisedCost(now);

    /// <summary>The highest price that a cost has room for. It is negative if the cost is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PriceLimit(long cost) =>
        (int)Branchless.Max(Branchless.Min(cost >> priceShift, Prices.Refused - 1), -Prices.Refused);

    /// <summary>The price of one route in place of another, as the lanes would have it if they were exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PriceOf(in Totals before, in Totals after)
    {
        if (header.Is(Setting.IsStrict) && (after.Overload > before.Overload || after.Warp > before.Warp))
            return Prices.Refused;
        return PriceLimit(PenalisedCost(after) - PenalisedCost(before));
    }

    /// <summary>Serving customers comes before any cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Accepts(in Totals now, in Totals accepted)
    {
        if (header.Is(Setting.IsStrict) && !now.Feasible)
            return false;
        if (now.Missing != accepted.Missing)
            return now.Missing < accepted.Missing;
        return Allowance(now) >= 0;
    }

    /// <summary>Cools, and moves each penalty so that the search keeps crossing the border of what is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndPeriod(in Totals accepted)
    {
        temperature = (temperature * header[Setting.Cooling]) >> Annealing.CoolingShift;
        if (!header.Is(Setting.IsStrict))
        {
            long forOverload = Adapted(overloadPenalty, accepted.Overload > 0);
            long forLateness = Adapted(latenessPenalty, accepted.Warp > 0);
            overloadPenalty = forOverload;
            latenessPenalty = forLateness;
        }

        Derive();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long PenalisedCost(in Totals totals)
    {
        long forOverload = Branchless.Min(totals.Overload, 1L << 31) * overloadPenalty;
        long forLateness = Branchless.Min(totals.Warp, 1L << 31) * latenessPenalty;
        return totals.Cost + (totals.Vehicles * toll) + ((forOverload + forLateness) >> Penalties.Shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Adapted(long penalty, bool isViolated)
    {
        if (isViolated)
            return Branchless.Min(penalty + ((penalty * header[Setting.PenaltyRise]) >> 10) + 1, MostPenalty);
        return penalty - ((penalty * header[Setting.PenaltyFall]) >> 10);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Derive()
    {
        toll = (temperature * header[Setting.Toll]) >> Annealing.TemperatureShift;
        TollPrice = (int)Branchless.Min(toll >> priceShift, Prices.Dear / 4);
        Reserve = (temperature * header[Setting.Reserve]) >> (Annealing.TemperatureShift + 4);
        if (header.Is(Setting.IsStrict))
        {
            Overload.Forbid();
            Lateness.Forbid();
        }
        else
        {
            Overload.Set(overloadPenalty, priceShift);
            Lateness.Set(latenessPenalty, priceShift);
        }
    }
}
