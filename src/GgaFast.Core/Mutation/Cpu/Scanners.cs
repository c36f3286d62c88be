using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Cpu;

/// <summary>Hands a mutation's planes to its vector kernel.</summary>
internal interface IScanner<TMutation>
{
    /// <summary>The least of <paramref name="best"/> and the keys of all slots.</summary>
    static abstract long Scan(ref TMutation mutation, long best);
}

internal readonly struct DayScanner<TLanes> : IScanner<DayMutation>
    where TLanes : struct, IScanLanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan(ref DayMutation mutation, long best)
    {
        InsertionBounds bounds = default;
        mutation.Bound(ref bounds);
        ref Routes<Ints> routes = ref mutation.Step.Routes;
        int customer = mutation.Query.Customer;
        var slots = new InsertionSlots
        {
            Count = routes.Slots,
            DistanceToCustomer = routes.DistanceTo.From(customer * routes.Stride),
            TimeToCustomer = routes.TimeTo.From(customer * routes.Stride),
            Arc = routes.Arc,
            Departure = routes.Departure,
            LatestArrival = routes.LatestArrival,
            Spare = routes.Spare,
            Upcoming = routes.DistanceTo.From(mutation.Step.Upcoming * routes.Stride),
        };
        return InsertionScan.Cheapest<TLanes, DayMutation>(slots, bounds, ref mutation, best, customer);
    }
}

internal readonly struct SwapScanner<TLanes, TRules> : IScanner<SwapMutation<Ints, TRules>>
    where TLanes : struct, IScanLanes<TLanes>
    where TRules : struct, ILinkedRules<Ints>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan(ref SwapMutation<Ints, TRules> mutation, long best)
    {
        ref Routes<Ints> routes = ref mutation.Routes;
        int candidate = mutation.Query.Customer;
        int before = routes.Previous[candidate];
        int after = routes.Next[candidate];
        int route = routes.Route[candidate];
        var partners = new SwapPartners
        {
            Count = routes.Customers,
            DistanceFromBefore = routes.Distance.From(before * routes.Stride),
            TimeFromBefore = routes.Time.From(before * routes.Stride),
            DistanceToAfter = routes.DistanceTo.From(after * routes.Stride),
            TimeToAfter = routes.TimeTo.From(after * routes.Stride),
            DistanceToCandidate = routes.DistanceTo.From(candidate * routes.Stride),
            Incoming = mutation.Incoming,
            Arc = routes.Arc,
            Ready = routes.Ready,
            Due = routes.Due,
            Service = routes.Service,
            Demand = routes.Demand,
        };
        long slack = routes.Arena.Read(WideEntry.DetourSlack);
        bool isBounded = routes.Arena.Read(Shape.IsMetric) != 0 && slack < 1 << 27;
        var place = new SwapPlace
        {
            Incoming = mutation.Incoming[candidate],
            Outgoing = routes.Arc[candidate],
            DepartureBefore = routes.Departure[before],
            LatestAfter = routes.LatestArrival[candidate],
            Room = routes.Demand[route] - routes.Load[route] + routes.Demand[candidate],
            TriangleSlack = isBounded ? (int)slack : -1,
        };
        return SwapScan.Best<TLanes, SwapMutation<Ints, TRules>>(partners, place, ref mutation, best);
    }
}
