using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Itineraries;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Cpu;

/// <summary>Hands a mutation's planes to its vector kernel.</summary>
internal interface IScanner<TMutation>
{
    /// <summary>The least of <paramref name="best"/> and the keys of all slots.</summary>
    static abstract long Scan(ref TMutation mutation, long best);
}

internal readonly struct InsertionScanner<TLanes, TRules> : IScanner<RuinAndRecreate<Ints, TRules>>
    where TLanes : struct, ILanes<TLanes>
    where TRules : struct, ITaskRules<Ints>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan(ref RuinAndRecreate<Ints, TRules> mutation, long best)
    {
        InsertionBounds bounds = default;
        mutation.Bound(ref bounds);
        return ScanFor(ref mutation, bounds, ref mutation, best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ScanFor<TJudge>(
        ref RuinAndRecreate<Ints, TRules> mutation,
        in InsertionBounds bounds,
        ref TJudge judge,
        long best
    )
        where TJudge : struct, ISlotJudge
    {
        ref Routes<Ints> routes = ref mutation.Routes;
        int customer = mutation.Query.Customer;
        var slots = new InsertionSlots
        {
            Count = routes.Slots,
            DistanceToCustomer = routes.DistanceTo.Ints.From(customer * routes.Stride),
            TimeToCustomer = routes.TimeTo.Ints.From(customer * routes.Stride),
            Arc = routes.Arc,
            Departure = routes.Departure,
            LatestArrival = routes.LatestArrival,
            Spare = routes.Spare,
            Upcoming = routes.DistanceTo.Ints.From(mutation.Upcoming * routes.Stride),
        };
        return InsertionScan.Cheapest<TLanes, TJudge>(slots, bounds, ref judge, best, customer);
    }
}

internal readonly struct DayScanner<TLanes> : IScanner<DayMutation>
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan(ref DayMutation mutation, long best)
    {
        InsertionBounds bounds = default;
        mutation.Bound(ref bounds);
        return InsertionScanner<TLanes, DayInTask>.ScanFor(ref mutation.Step, bounds, ref mutation, best);
    }
}

internal readonly struct SwapScanner<TLanes, TRules> : IScanner<SwapMutation<Ints, TRules>>
    where TLanes : struct, ILanes<TLanes>
    where TRules : struct, ITaskRules<Ints>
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
            DistanceFromBefore = routes.Distance.Ints.From(before * routes.Stride),
            TimeFromBefore = routes.Time.Ints.From(before * routes.Stride),
            DistanceToAfter = routes.DistanceTo.Ints.From(after * routes.Stride),
            TimeToAfter = routes.TimeTo.Ints.From(after * routes.Stride),
            DistanceToCandidate = routes.DistanceTo.Ints.From(candidate * routes.Stride),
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
