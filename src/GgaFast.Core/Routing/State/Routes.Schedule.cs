using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

// Times and loads along a route.
internal partial struct Routes<TInts>
{
    /// <summary>
    /// Brings a route without rules up to date after its arcs from <paramref name="first"/> to <paramref name="last"/>
    /// changed. Times are passed on only until they stop changing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int route, int first, int last, int addedLoad, int addedSize)
    {
        Size[route] += addedSize;
        SetLoad(route, Load[route] + addedLoad);
        PushDepartures(first);
        PullLatestArrivals(last, first);
        bool isLate = (Slack(first) | Slack(last)) < 0;
        if (isLate || Warp[route] != 0)
            SetWarp(route, Lateness(route));
    }

    /// <summary>Works out a whole route from its links and arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild<TRules>(ref TRules rules, int route)
        where TRules : struct, ITaskRules<TInts>
    {
        long distance = Arc[route];
        long driving = ArcTime[route];
        long load = 0;
        long touched = Bit(route);
        int size = 0;
        Route[route] = route;
        for (int node = Next[route]; node != route; node = Next[node])
        {
            Route[node] = route;
            size++;
            load += Demand[node];
            touched |= Bit(node);
            if (!rules.IsEmpty)
            {
                distance += Arc[node];
                driving += ArcTime[node];
            }
        }

        Touched |= touched;
        Size[route] = size;

        // No true value is negative, so every node's value is written anew.
        Spare[route] = -1;
        SetLoad(route, (int)Branchless.Min(load, Charges.Saturated));
        long warp = SetAllDepartures(route);
        PullLatestArrivals(Previous[route], route);
        if (!rules.IsEmpty)
            warp += Charge(
                ref rules,
                new()
                {
                    Route = route,
                    Distance = distance,
                    Driving = driving,
                }
            );
        SetWarp(route, warp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Slack(int slot) => LatestArrival[slot] - Departure[slot] - ArcTime[slot];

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
            TInts next = Next;
            TInts spares = Spare;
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
        warp = Branchless.Min(warp, Charges.Saturated);
        Totals.Warp += warp - Warp[route];
        Warp[route] = (int)warp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int DepartureAfter(int customer, int arrival)
    {
        // Both clamps depend on the arrival alone, which keeps the chain from node to node short.
        int wait = Branchless.Positive(Ready[customer] - arrival);
        int warp = Branchless.Positive(arrival - Due[customer]);
        return arrival + Service[customer] + wait - warp;
    }

    /// <summary>Returns the route's lateness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long SetAllDepartures(int route)
    {
        TInts departure = Departure;
        long late = 0;
        int time = Ready[route];
        int node = route;
        departure[route] = time;
        for (int after = Next[node]; after != route; node = after, after = Next[node])
        {
            int arrival = time + ArcTime[node];
            late += Branchless.Positive(arrival - Due[after]);
            time = DepartureAfter(after, arrival);
            departure[after] = time;
        }

        return late + Branchless.Positive(time + ArcTime[node] - Due[route]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushDepartures(int node)
    {
        TInts next = Next;
        TInts departure = Departure;
        long touched = 0;
        int time = departure[node];
        for (int after = next[node]; after < Customers; node = after, after = next[node])
        {
            time = DepartureAfter(after, time + ArcTime[node]);
            if (departure[after] == time)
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
        TInts previous = Previous;
        TInts latestArrival = LatestArrival;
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
        } while (node != route);
        return late;
    }
}
