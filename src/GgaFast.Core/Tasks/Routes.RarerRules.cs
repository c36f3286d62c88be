using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tables;

namespace GgaFast.Tasks;

// Further loads, skills, limits on duration and distance, and costs that differ between vehicles. Each rule appears twice:
// as what a whole route owes, and as what one insertion adds.
internal partial struct Routes<TInts, TRules>
{
    /// <summary>The overload that stands for one customer on a vehicle without its skills: about a full load.</summary>
    private const int Misfit = 1 << 20;

    /// <summary>Driving and service from the start to the departure from the node.</summary>
    private readonly TInts Elapsed => Next.From(8 * Stride);

    /// <summary>The latest departure from the start that the windows up to the node allow.</summary>
    private readonly TInts LatestSetOut => Next.From(9 * Stride);

    /// <summary>The earliest end of the route that the windows after the node allow.</summary>
    private readonly TInts EarliestEnd => Next.From(10 * Stride);

    private readonly TInts Work => Size.From(2 * Stride);

    private readonly TInts Length => Size.From(3 * Stride);

    private readonly TInts FurtherOverload => Size.From(4 * Stride);

    private readonly TInts CostLow => Size.From(5 * Stride);

    private readonly TInts CostHigh => Size.From(6 * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool MayServe(int route, int customer)
    {
        int bit = route - Customers;
        return Arena[Header.SkillPlanes] == 0 || ((Demand[((Dimensions + (bit >> 5)) * Stride) + customer] >> (bit & 31)) & 1) != 0;
    }

    /// <summary>Turns an insertion's detour into its cost, and adds what it breaks of the rarer rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long RarerPrice(int customer, int slot, int detour, int timeIn, int timeOut, ref long overload, ref long warp)
    {
        int route = Route[slot];
        if (!MayServe(route, customer))
            return SlotKey.Refused;
        for (int plane = Stride; plane < Dimensions * Stride; plane += Stride)
            overload += Branchless.Positive(Demand[plane + customer] - Branchless.Positive(Demand[plane + route] - Load[plane + route]));

        long stay = Service[customer] + timeOut, addedTime = (long)timeIn + timeOut - ArcTime[slot];
        long rest = (long)Work[route] - Elapsed[slot] - ArcTime[slot];
        long end = Math.Max(EarliestEnd[slot], Branchless.Max(Departure[slot] + timeIn, Ready[customer]) + stay + rest);
        long setOut = Math.Min(LatestSetOut[slot], Math.Min(Due[customer], LatestArrival[slot] - stay) - timeIn - Elapsed[slot]);
        long excess = Excess(route, Math.Max(Work[route] + addedTime + Service[customer], end - setOut), (long)Length[route] + detour);
        warp = Math.Min(Math.Max(warp, excess - Warp[route]), Saturated);
        overload = Math.Min(overload, Saturated);
        return (Size[route] == 0 ? Price(route) : 0) + Rated(route, Branchless.Positive(detour), Math.Max(0, addedTime));
    }

    /// <summary>Updates the route's cost and further loads, and returns its excess of duration and distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RebuildRarerRules(int route)
    {
        TInts elapsedAt = Elapsed, latestSetOut = LatestSetOut, earliestEnd = EarliestEnd;
        long length = 0, driving = 0, overload = 0;
        int elapsed = 0, setOut = Due[route], node = route;
        do
        {
            int after = Next[node];
            elapsedAt[node] = elapsed;
            latestSetOut[node] = setOut;
            length += Arc[node];
            driving += ArcTime[node];
            elapsed += ArcTime[node];
            setOut = Branchless.Min(setOut, Due[after] - elapsed);
            elapsed = Branchless.Min(elapsed + Service[after], Saturated);
            if (after != route && !MayServe(route, after))
                overload += Misfit;
            node = after;
        }
        while (node != route);

        int end = 0;
        do
        {
            node = Previous[node];
            earliestEnd[node] = end;
            end = Branchless.Max(end, Ready[node] + Service[node] + elapsed - elapsedAt[node]);
        }
        while (node != route);

        for (int plane = Stride; plane < Dimensions * Stride; plane += Stride)
        {
            int load = 0;
            for (node = Next[route]; node != route; node = Next[node])
                load = Branchless.Min(load + Demand[plane + node], Saturated);
            Load[plane + route] = load;
            overload += Branchless.Positive(load - Demand[plane + route]);
        }

        TInts work = Work, lengths = Length, further = FurtherOverload, low = CostLow, high = CostHigh;
        long cost = Size[route] == 0 ? 0 : Price(route) + Rated(route, length, driving);
        overload = Math.Min(overload, Saturated);
        Totals.Cost += cost - (((long)high[route] << 30) + low[route]);
        Totals.Overload += overload - further[route];
        low[route] = (int)cost & ((1 << 30) - 1);
        high[route] = (int)(cost >> 30);
        further[route] = (int)overload;
        work[route] = elapsed;
        lengths[route] = (int)Math.Min(length, Saturated);
        return Excess(route, Branchless.Max(elapsed, end - setOut), lengths[route]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Rated(int route, long distance, long time) =>
        ((distance * Arena.At(Plane.DistanceRate)[route]) + (time * Arena.At(Plane.TimeRate)[route])) >> Scales.RateShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Excess(int route, long duration, long length) =>
        Math.Max(0, duration - Arena.At(Plane.MaxDuration)[route]) + Math.Max(0, length - Arena.At(Plane.MaxDistance)[route]);
}
