using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Cpu;

/// <summary>Takes the steps of the fast mutation-s.</summary>
internal sealed class StepDriver<T, TRules>(StepProblem problem) : CpuDriver
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    private readonly TRules unclaimed = problem.Search.Rules.Unclaimed<T, TRules>();

    public override ITaskLoader NewLoader() => new TaskMemory(problem);

    public override void Run(ITaskLoader loaded, Deadline deadline, WorkerPool? yieldTo = null)
    {
        Step<T, TRules> step = default;
        step.Routes.Editor.Rules = unclaimed;
        step.Open(loaded.Buffer.Window, loaded.Matrices.Window);
        step.Start();
        while (!step.IsDone)
        {
            TakeSome(ref step);
            if (MustStop(deadline, yieldTo))
                break;
        }

        step.Suspend();
        GC.KeepAlive(loaded);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeSome(ref Step<T, TRules> step)
    {
        for (int left = StepsBetweenChecks; left > 0 && !step.IsDone; left--)
            step.Take();
    }
}
