using GgaFast.Kernels.Simd;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>Some threads of this machine, with scans of one vector width.</summary>
internal sealed class CpuProcessor(int lanes, VectorWidth width) : Processor
{
    public override string Description => $"CPU, {width.Describe()}, {lanes} thread{(lanes == 1 ? "" : "s")}";

    internal override int Lanes => lanes;

    internal override double StepsPerSecond => 350_000;

    /// <summary>Each lane is a thread, so the lanes decide how many there are.</summary>
    internal override IBackend OpenBackend(SearchProblem problem, int threads) => new CpuBackend(problem, lanes, width);
}
