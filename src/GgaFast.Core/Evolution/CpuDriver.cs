using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Operators.Fast;
using GgaFast.Operators.Paper;
using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>The mutation loop on a CPU: the steps of a loaded task, with the vector scans. It allocates nothing.</summary>
internal static class CpuDriver
{
    /// <summary>The clock is read once in this many steps.</summary>
    private const int Stint = 64;

    /// <summary>Runs until the task is done, the deadline passes, or a worker of <paramref name="yieldTo"/> is idle.</summary>
    public static void Run(Workspace workspace, bool rich, VectorWidth width, Deadline deadline, WorkerPool? yieldTo = null)
    {
        if (rich)
            Run<RichRules>(workspace, width, deadline, yieldTo);
        else
            Run<PlainRules>(workspace, width, deadline, yieldTo);
        GC.KeepAlive(workspace);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan<TLanes, TRules>(ref RuinAndRecreate<Ints, TRules> mutation, long best)
        where TLanes : struct, ILanes<TLanes>
        where TRules : struct, IRules
    {
        ref Routes<Ints, TRules> routes = ref mutation.Routes;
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
            Upcoming = routes.DistanceTo.From(mutation.Upcoming * routes.Stride),
        };
        InsertionBounds bounds = default;
        mutation.Bound(ref bounds);
        return InsertionScan.Cheapest<TLanes, RuinAndRecreate<Ints, TRules>>(slots, bounds, ref mutation, best, customer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan<TLanes, TRules>(ref SwapMutation<Ints, TRules> mutation, long best)
        where TLanes : struct, ILanes<TLanes>
        where TRules : struct, IRules
    {
        ref Routes<Ints, TRules> routes = ref mutation.Routes;
        int candidate = mutation.Aim.Customer, before = routes.Previous[candidate], after = routes.Next[candidate], route = routes.Route[candidate];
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
        long slack = routes.Arena.Wide(Header.DetourSlackWide);
        var place = new SwapPlace
        {
            Incoming = mutation.Incoming[candidate],
            Outgoing = routes.Arc[candidate],
            DepartureBefore = routes.Departure[before],
            LatestAfter = routes.LatestArrival[candidate],
            Room = routes.Demand[route] - routes.Load[route] + routes.Demand[candidate],
            TriangleSlack = routes.Arena[Header.IsMetric] != 0 && slack < 1 << 27 ? (int)slack : -1,
        };
        return SwapScan.Best<TLanes, SwapMutation<Ints, TRules>>(partners, place, ref mutation, best);
    }

    private static void Run<TRules>(Workspace workspace, VectorWidth width, Deadline deadline, WorkerPool? yieldTo)
        where TRules : struct, IRules
    {
        if (width == VectorWidth.Bits512)
            Run<Lanes512, TRules>(workspace, deadline, yieldTo);
        else if (width == VectorWidth.Bits256)
            Run<Lanes256, TRules>(workspace, deadline, yieldTo);
        else if (width == VectorWidth.Bits128)
            Run<Lanes128, TRules>(workspace, deadline, yieldTo);
        else
            Run<Scalar, TRules>(workspace, deadline, yieldTo);
    }

    private static void Run<TLanes, TRules>(Workspace workspace, Deadline deadline, WorkerPool? yieldTo)
        where TLanes : struct, ILanes<TLanes>
        where TRules : struct, IRules
    {
        if (workspace.Arena.Span[Header.Mode] == (int)TaskMode.Swap)
            Drive<SwapMutation<Ints, TRules>, SwapScanner<TLanes, TRules>>(workspace, deadline, yieldTo);
        else
            Drive<RuinAndRecreate<Ints, TRules>, InsertionScanner<TLanes, TRules>>(workspace, deadline, yieldTo);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Drive<TMutation, TScanner>(Workspace workspace, Deadline deadline, WorkerPool? yieldTo)
        where TMutation : struct, IMutation<Ints>
        where TScanner : struct, IScanner<TMutation>
    {
        TMutation mutation = default;
        mutation.Open(workspace.Arena.Window, workspace.Matrices.Window);
        mutation.Start();
        mutation.Settle(-1, keep: true, 0, 1);
        for (int step = 1; !mutation.Done; step++)
        {
            mutation.Begin();
            while (mutation.NextScan(out long best))
                mutation.Place(TScanner.Scan(ref mutation, best));
            bool keep = mutation.End();
            mutation.Settle(mutation.Touched, keep, 0, 1);
            if (step % Stint == 0 && (deadline.Passed || yieldTo is { SomeoneIdle: true }))
                break;
        }

        mutation.Suspend();
    }

    private interface IScanner<TMutation>
    {
        static abstract long Scan(ref TMutation mutation, long best);
    }

    private readonly struct InsertionScanner<TLanes, TRules> : IScanner<RuinAndRecreate<Ints, TRules>>
        where TLanes : struct, ILanes<TLanes>
        where TRules : struct, IRules
    {
        public static long Scan(ref RuinAndRecreate<Ints, TRules> mutation, long best) => Scan<TLanes, TRules>(ref mutation, best);
    }

    private readonly struct SwapScanner<TLanes, TRules> : IScanner<SwapMutation<Ints, TRules>>
        where TLanes : struct, ILanes<TLanes>
        where TRules : struct, IRules
    {
        public static long Scan(ref SwapMutation<Ints, TRules> mutation, long best) => Scan<TLanes, TRules>(ref mutation, best);
    }
}
