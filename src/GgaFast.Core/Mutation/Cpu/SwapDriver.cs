using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Cpu;

/// <summary>Takes the steps of the paper's swaps, with their vector scans.</summary>
internal sealed class SwapDriver<TLanes, TRules>(SearchProblem problem) : CpuDriver
    where TLanes : struct, IScanLanes<TLanes>
    where TRules : struct, ILinkedRules<Ints>
{
    public override ITaskLoader NewLoader() => new Workspace(problem);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(ITaskLoader loaded, Deadline deadline, WorkerPool? yieldTo = null)
    {
        SwapMutation<Ints, TRules> mutation = default;
        mutation.Open(loaded.Buffer.Window, loaded.Matrices.Window);
        mutation.Start();
        mutation.KeepOrUndo(touched: -1, keep: true);
        for (int step = 1; !mutation.Done; step++)
        {
            mutation.Begin();
            while (mutation.NextScan(out long best))
                mutation.Place(Scan(ref mutation, best));
            bool keep = mutation.End();
            mutation.KeepOrUndo(mutation.Touched, keep);
            if (step % StepsBetweenChecks == 0 && MustStop(deadline, yieldTo))
                break;
        }

        mutation.Suspend();
        GC.KeepAlive(loaded);
    }

    /// <summary>The least of <paramref name="best"/> and the keys of all partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Scan(ref SwapMutation<Ints, TRules> mutation, long best)
    {
        ref Routes<Ints> routes = ref mutation.Routes;
        int candidate = mutation.Candidate;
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
