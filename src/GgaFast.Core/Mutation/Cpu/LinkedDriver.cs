using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Itineraries;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Cpu;

/// <summary>The loop of a mutation on linked routes, with its vector scans.</summary>
internal abstract class LinkedDriver(SearchProblem problem) : CpuDriver
{
    protected SearchProblem Problem => problem;

    public override ITaskLoader NewLoader() => new Workspace(problem);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void Drive<TMutation, TScanner>(
        TMutation mutation,
        ITaskLoader loaded,
        Deadline deadline,
        WorkerPool? yieldTo
    )
        where TMutation : struct, IMutation<Ints>
        where TScanner : struct, IScanner<TMutation>
    {
        mutation.Open(loaded.Buffer.Window, loaded.Matrices.Window);
        mutation.Start();
        mutation.KeepOrUndo(touched: -1, keep: true);
        for (int step = 1; !mutation.Done; step++)
        {
            mutation.Begin();
            while (mutation.NextScan(out long best))
                mutation.Place(TScanner.Scan(ref mutation, best));
            bool keep = mutation.End();
            mutation.KeepOrUndo(mutation.Touched, keep);
            if (step % StepsBetweenChecks == 0 && MustStop(deadline, yieldTo))
                break;
        }

        mutation.Suspend();
        GC.KeepAlive(loaded);
    }
}

internal sealed class SwapDriver<TLanes, TRules>(SearchProblem problem) : LinkedDriver(problem)
    where TLanes : struct, IScanLanes<TLanes>
    where TRules : struct, ILinkedRules<Ints>
{
    public override void Run(ITaskLoader loaded, Deadline deadline, WorkerPool? yieldTo = null) =>
        Drive<SwapMutation<Ints, TRules>, SwapScanner<TLanes, TRules>>(default, loaded, deadline, yieldTo);
}

internal sealed class DayDriver<TLanes>(SearchProblem problem) : LinkedDriver(problem)
    where TLanes : struct, IScanLanes<TLanes>
{
    public override void Run(ITaskLoader loaded, Deadline deadline, WorkerPool? yieldTo = null) =>
        Drive<DayMutation, DayScanner<TLanes>>(DayMutation.For(Problem.Day!), loaded, deadline, yieldTo);
}
