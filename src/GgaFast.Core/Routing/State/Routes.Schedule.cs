using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

// Times and loads along a route.
internal partial struct Routes<TInts>
{
    /// <summary>
    /// Brings a route up to date after an edit. Times are passed on only until they stop changing, and the rules' sums are
    /// adjusted, unless some rule needs the whole route.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update<TRules>(ref TRules rules, in Edit edit)
        where TRules : struct, ILinkedRules<TInts>
    {
        int route = edit.Route;
        if (rules.DependsOnOrder)
        {
            Rebuild(ref rules, route);
            return;
        }

        SetSize(route, Size[route] + edit.Size);
        SetLoad(route, Load[route] + edit.Load);
        PushDepartures(edit.First);
        PullLatestArrivals(edit.Last, edit.First);
        bool isLate = (Slack(edit.First) | Slack(edit.Last)) < 0;
        if (rules.IsEmpty)
        {
            if (isLate || Warp[route] != 0)
                SetWarp(route, Lateness(route));
            return;
        }

        RouteSums sums = default;
        sums.Route = route;
        sums.Distance = ReadSum(distanceSum, route) + edit.Distance;
        sums.Driving = ReadSum(drivingSum, route) + edit.Driving;
        long late = isLate || lateness[route] != 0 ? Lateness(route) : 0;
        Charge(ref rules, sums, late);
    }

    /// <summary>Works out a whole route from its links and arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild<TRules>(ref TRules rules, int route)
        where TRules : struct, ILinkedRules<TInts>
    {
        RouteSums sums = default;
        sums.Route = route;
        sums.Distance = Arc[route];
        sums.Driving = ArcTime[route];
        long load = 0;
        long touched = Bit(route);
        int size = 0;
        Route[route] = route;
        rules.Empty(this, route);
        for (int node = Next[route]; node != route; node = Next[node])
        {
            Route[node] = route;
            size++;
            load += Demand[node];
            touched |= Bit(node);
            if (!rules.IsEmpty)
            {
                sums.Distance += Arc[node];
                sums.Driving += ArcTime[node];
                rules.Carry(this, route, node, 1);
            }
        }

        Touched |= touched;
        SetSize(route, size);
        SetLoad(route, (int)Branchless.Min(load, Charges.Saturated));
        long late = SetAllTimes(route);
        if (rules.IsEmpty)
            SetWarp(route, late);
        else
            Charge(ref rules, sums, late);
    }

    /// <summary>Writes a route's departures and latest arrivals, and returns its lateness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetAllTimes(int route)
    {
        long late = SetAllDepartures(route);
        PullLatestArrivals(Previous[route], route);
        return late;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Slack(int slot) => LatestArrival[slot] - Departure[slot] - ArcTime[slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetSize(int route, int size)
    {
        Totals.Vehicles += Branchless.Min(size, 1) - Branchless.Min(Size[route], 1);
        Size[route] = size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLoad(int route, int load)
    {
        int capacity = Demand[route];
        Totals.Overload += Branchless.Positive(load - capacity) - Branchless.Positive(Load[route] - capacity);
        Load[route] = load;
        Touched |= Bit(route);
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
