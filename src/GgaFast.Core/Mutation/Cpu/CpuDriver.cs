using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>
/// The loop of one mutation on a CPU, compiled for exactly one problem's rules and one vector width. It allocates nothing.
/// </summary>
internal abstract class CpuDriver
{
    /// <summary>The clock is read once in this many steps.</summary>
    protected const int StepsBetweenChecks = 64;

    /// <summary>The driver of the paper's swaps, or of ruin and recreate.</summary>
    public static CpuDriver For(SearchProblem problem, VectorWidth width, bool swaps)
    {
        if (swaps)
            return Create(typeof(SwapDriver<,>), [width.ScanLanesType(), problem.LinkedRuleType<Ints>()], problem);

        Type lanes = width.LanesType();
        return Create(typeof(StepDriver<,>), [lanes, problem.Rules.OnCpu(lanes)], new StepProblem(problem));
    }

    /// <summary>Each worker needs one.</summary>
    public abstract ITaskLoader NewLoader();

    /// <summary>Runs until the task is done, the deadline passes, or a worker of <paramref name="yieldTo"/> is idle.</summary>
    public abstract void Run(ITaskLoader loaded, Deadline deadline, WorkerPool? yieldTo = null);

    protected static bool MustStop(Deadline deadline, WorkerPool? yieldTo) =>
        deadline.Passed || yieldTo is { SomeoneIdle: true };

    private static CpuDriver Create(Type driver, Type[] typeArguments, object problem) =>
        (CpuDriver)Activator.CreateInstance(driver.MakeGenericType(typeArguments), problem)!;
}
