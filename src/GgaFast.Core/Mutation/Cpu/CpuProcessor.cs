using GgaFast.Kernels.Simd;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>Some threads of this machine, with lanes of one vector width.</summary>
internal sealed class CpuProcessor(int tasksAtOnce, VectorWidth width) : Processor
{
    public override string Description =>
        $"CPU, {width.Describe()}, {tasksAtOnce} thread{(tasksAtOnce == 1 ? "" : "s")}";

    internal override int TasksAtOnce => tasksAtOnce;

    internal override double StepsPerSecond => 500_000;

    /// <summary>Each task has a thread, so the tasks at once decide how many there are.</summary>
    internal override IBackend OpenBackend(SearchProblem problem, int threads) =>
        new CpuBackend(problem, tasksAtOnce, width);
}
