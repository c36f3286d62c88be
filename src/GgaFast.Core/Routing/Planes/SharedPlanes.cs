using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>The planes of the rules of time. A running total of service and one of driving make up a clock that never waits.</summary>
internal struct TimePlanes
{
    // Columns. The two times are those of leaving the node, after its service.
    public Ints Service;
    public Ints EarliestLeave;
    public Ints LatestLeave;

    public Ints Served;

    // The two columns of leaving, at each position.
    public Ints Opens;
    public Ints Closes;

    /// <summary>The earliest departure, given all the nodes before, if lateness is warped away.</summary>
    public Ints Departure;

    /// <summary>The latest arrival that adds no lateness there or later.</summary>
    public Ints LatestArrival;

    /// <summary>Only where the duration counts.</summary>
    public SetOutRanges Ranges;

    /// <summary>Only in traffic: how long each slot's arc takes for its time on free roads, as a factor in lanes.</summary>
    public Ints Pace;
}

/// <summary>
/// Each window gives a range of times at which to set out so as never to wait for it. A route must wait by as much as the latest start
/// of such a range lies after the earliest end of one.
/// </summary>
internal struct SetOutRanges
{
    public bool AreKept;

    /// <summary>The time from setting out to leaving each position, with breaks and without waiting.</summary>
    public Ints Clock;

    // The earliest end of the ranges up to each position, and the latest start of those from it on.
    public Ints By;
    public Ints From;

    /// <summary>Works the ranges out from the clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Write<T>(RouteBlock route, Ints opens, Ints closes)
        where T : struct, ILanes<T>
    {
        T by = int.MaxValue;
        for (int at = route.Start; at <= route.End; at += Lanes.Count)
        {
            by = T.Min(T.Last(by), Lanes.PrefixMin(T.Load(closes, at) - T.Load(Clock, at)));
            T.Store(By, at, by);
        }

        T from = int.MinValue;
        for (int at = route.LastPiece; at >= route.Start; at -= Lanes.Count)
        {
            T starts = T.Split(route.End + 1 - at, T.Load(opens, at) - T.Load(Clock, at), int.MinValue);
            from = T.Max(T.First(from), Lanes.SuffixMax(starts));
            T.Store(From, at, from);
        }
    }
}

/// <summary>A trip runs from a route's start or a reload to the next reload or its end.</summary>
internal struct TripPlanes
{
    /// <summary>If not, nothing else here is claimed, and each route is one trip.</summary>
    public bool HasReloads;

    // Columns: the location of each reload and the one that each kind reloads at, else -1; and how long a kind takes to reload.
    public Ints Place;
    public Ints ReloadTime;

    /// <summary>A plane: the reloads up to each position.</summary>
    public Ints ReloadsSoFar;

    // Figures: how many more reloads the route may have, the position of one that it should not have, and whether it has yet to unload.
    public Ints ReloadsLeft;
    public Ints Needless;
    public Ints MustUnload;

    /// <summary>The offset of the reload or the end that closes the trip which a position begins or lies on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int EndOfTrip<T>(RouteBlock route, int at)
        where T : struct, ILanes<T>
    {
        if (!HasReloads || ReloadsSoFar[at] == ReloadsSoFar[route.End])
            return route.End;
        return route.Find<T>(ReloadsSoFar, ReloadsSoFar[at] + 1, at);
    }

    /// <summary>The offset of the start or the reload that begins that trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int StartOfTrip<T>(RouteBlock route, int at)
        where T : struct, ILanes<T>
    {
        if (!HasReloads || ReloadsSoFar[at] == 0)
            return route.Start;
        return route.Find<T>(ReloadsSoFar, ReloadsSoFar[at], route.Start);
    }
}

internal struct PairColumns
{
    /// <summary>If not, the columns are not claimed.</summary>
    public bool HasPairs;

    /// <summary>The other half of the node's pair, or -1.</summary>
    public Ints Partner;

    /// <summary>1 for a pickup, -1 for a delivery, and else 0.</summary>
    public Ints Side;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PartnerOf(int node) => HasPairs ? Partner[node] : -1;

    /// <summary>The node that stands for a customer in a step: itself, or the pickup of its pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FirstOf(int node) => PartnerOf(node) >= 0 && Side[node] < 0 ? Partner[node] : node;
}

/// <summary>The stops that groups and "after" tie together, as lists in an order in which a route may serve them.</summary>
internal struct BundleColumns
{
    /// <summary>If not, the columns are not claimed.</summary>
    public bool HasBundles;

    /// <summary>The first of the node's bundle, or -1. The other columns hold only for nodes that have one.</summary>
    public Ints Head;

    /// <summary>The next of its bundle, or -1.</summary>
    public Ints Next;

    /// <summary>The stop that it must come after, or -1.</summary>
    public Ints Followed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsTied(int node) => HasBundles && Head[node] >= 0;
}

internal struct LoadPlanes
{
    /// <summary>One plane for each dimension: the capacity that is spare on each slot's arc. Only where loads rise on the way.</summary>
    public Ints Room;
}
