using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Itineraries;
using GgaFast.Routing;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Cpu;

/// <summary>The mutation loop on a CPU: the steps of a loaded task, with the vector scans. It allocates nothing.</summary>
internal abstract class CpuDriver
{
    /// <summary>The clock is read once in this many steps.</summary>
    private const int StepsBetweenChecks = 64;

    /// <summary>A driver that is compiled for exactly the problem's rules and this vector width.</summary>
    public static CpuDriver For(SearchProblem problem, VectorWidth width)
    {
        if (problem.Day is { } day)
            return (CpuDriver)Activator.CreateInstance(typeof(DayDriver<>).MakeGenericType(width.LanesType()), day)!;
        Type driver = typeof(CpuDriver<,>).MakeGenericType(width.LanesType(), problem.TaskRules<Ints>());
        return (CpuDriver)Activator.CreateInstance(driver)!;
    }

    /// <summary>Runs until the task is done, the deadline passes, or a worker of <paramref name="yieldTo"/> is idle.</summary>
    public abstract void Run(Workspace workspace, Deadline deadline, WorkerPool? yieldTo = null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void Drive<TMutation, TScanner>(
        TMutation mutation,
        Workspace workspace,
        Deadline deadline,
        WorkerPool? yieldTo
    )
        where TMutation : struct, IMutation<Ints>
        where TScanner : struct, IScanner<TMutation>
    {
        mutation.Open(workspace.Arena, workspace.Matrices.Window);
        mutation.Start();
        mutation.KeepOrUndo(touched: -1, keep: true);
        for (int step = 1; !mutation.Done; step++)
        {
            mutation.Begin();
            while (mutation.NextScan(out long best))
                mutation.Place(TScanner.Scan(ref mutation, best));
            bool keep = mutation.End();
            mutation.KeepOrUndo(mutation.Touched, keep);
            if (step % StepsBetweenChecks == 0 && (deadline.Passed || yieldTo is { SomeoneIdle: true }))
                break;
        }

        mutation.Suspend();
        GC.KeepAlive(workspace);
    }
}

internal sealed class CpuDriver<TLanes, TRules> : CpuDriver
    where TLanes : struct, ILanes<TLanes>
    where TRules : struct, ITaskRules<Ints>
{
    public override void Run(Workspace workspace, Deadline deadline, WorkerPool? yieldTo = null)
    {
        if ((TaskMode)workspace.Arena.Read(Entry.Mode) == TaskMode.Swap)
            Drive<SwapMutation<Ints, TRules>, SwapScanner<TLanes, TRules>>(default, workspace, deadline, yieldTo);
        else
            Drive<RuinAndRecreate<Ints, TRules>, InsertionScanner<TLanes, TRules>>(
                default,
                workspace,
                deadline,
                yieldTo
            );
    }
}

internal sealed class DayDriver<TLanes>(DayRule day) : CpuDriver
    where TLanes : struct, ILanes<TLanes>
{
    public override void Run(Workspace workspace, Deadline deadline, WorkerPool? yieldTo = null) =>
        Drive<DayMutation, DayScanner<TLanes>>(DayMutation.For(day), workspace, deadline, yieldTo);
}
