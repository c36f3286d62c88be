using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Tasks;

// Times and loads along a route. Times are passed on only until they stop changing.
internal partial struct Routes<TInts, TRules>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild(int route)
    {
        long load = 0, touched = Bit(route);
        int size = 0;
        Route[route] = route;
        LatestArrival[route] = -1;
        for (int node = Next[route]; node != route; node = Next[node], size++)
        {
            Route[node] = route;
            load += Demand[node];
            touched |= Bit(node);
        }

        Touched |= touched;
        Size[route] = size;
        Spare[route] = -1;
        SetLoad(route, (int)Branchless.Min(load, Saturated));
        Departure[route] = Ready[route];
        PushDepartures(route, all: true);
        PullLatestArrivals(Previous[route], route);
        long warp = Lateness(route);
        if (default(TRules).Rich)
            warp += RebuildRarerRules(route);
        SetWarp(route, warp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLoad(int route, int load)
    {
        int capacity = Demand[route];
        Totals.Overload += Branchless.Positive(load - capacity) - Branchless.Positive(Load[route] - capacity);
        Load[route] = load;
        int spare = Branchless.Min(Branchless.Positive(capacity - load), largestDemand);
        long touched = Bit(route);
        if (spare != Spare[route])
        {
            TInts next = Next, spares = Spare;
            spares[route] = spare;
            for (int node = next[route]; node != route; node = next[node])
            {
                spares[node] = spare;
                touched |= Bit(node);
            }
        }

        Touched |= touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetWarp(int route, long warp)
    {
        warp = Branchless.Min(warp, Saturated);
        Totals.Warp += warp - Warp[route];
        Warp[route] = (int)warp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushDepartures(int node, bool all)
    {
        TInts next = Next, departure = Departure;
        long touched = 0;
        int time = departure[node];
        for (int after = next[node]; after < Customers; node = after, after = next[node])
        {
            // Both clamps depend on the arrival alone, which keeps the chain from node to node short.
            int arrival = time + ArcTime[node];
            time = arrival + Service[after] + Branchless.Positive(Ready[after] - arrival) - Branchless.Positive(arrival - Due[after]);
            if (!all && departure[after] == time)
                break;
            departure[after] = time;
            touched |= Bit(after);
        }

        Touched |= touched;
    }

    /// <summary>Works backwards from <paramref name="slot"/>, at least as far as <paramref name="firstChanged"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PullLatestArrivals(int slot, int firstChanged)
    {
        TInts previous = Previous, latestArrival = LatestArrival;
        long touched = 0;
        int after = Next[slot];
        int latest = after < Customers ? LatestStart(after, latestArrival[after]) : Due[after];
        for (; slot != firstChanged; slot = previous[slot])
        {
            latestArrival[slot] = latest;
            latest = LatestStart(slot, latest);
        }

        latestArrival[slot] = latest;
        while (slot < Customers)
        {
            latest = LatestStart(slot, latest);
            slot = previous[slot];
            if (latestArrival[slot] == latest)
                break;
            latestArrival[slot] = latest;
            touched |= Bit(slot);
        }

        Touched |= touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int LatestStart(int customer, int latestAtNext)
    {
        int start = latestAtNext - (ArcTime[customer] + Service[customer]);
        return start + Branchless.Positive(Ready[customer] - start) - Branchless.Positive(start - Due[customer]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Lateness(int route)
    {
        long late = 0;
        int node = route;
        do
        {
            int after = Next[node];
            late += Branchless.Positive(Departure[node] + ArcTime[node] - Due[after]);
            node = after;
        }
        while (node != route);
        return late;
    }
}
