using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Kernels.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Population;

namespace GgaFast.Cli;

/// <summary>What this process computes on.</summary>
internal sealed record Hardware(string Backend, int? Device, int? Threads)
{
    public int RankOnHost { get; init; }

    public int RanksOnHost { get; init; } = 1;
}

/// <summary>Runs searches on this process's hardware.</summary>
internal class Runner(Hardware hardware, CancellationToken token) : IDisposable
{
    private IBackendSource? device;

    public int Threads { get; set; } = hardware.Threads ?? Math.Clamp(Environment.ProcessorCount / hardware.RanksOnHost, 1, SolveOptions.MostThreads);

    public virtual int Ranks => 1;

    public bool Interrupted => token.IsCancellationRequested;

    public IBackendSource Backend => hardware.Backend is "simd" or "scalar"
        ? new CpuSource(Threads, hardware.Backend == "simd" ? VectorWidths.Widest : VectorWidth.Scalar)
        : device ??= OpenDevice();

    /// <summary>What else --stats has to say.</summary>
    public virtual IEnumerable<string> Remarks => [];

    /// <summary>The checkpoint's name only serves messages.</summary>
    public virtual (PlanReport Report, SearchStatistics Statistics) Solve(Problem problem, SolveOptions options, SearchSettings settings, string checkpoint, IProgress<SolveProgress>? progress)
    {
        try
        {
            return Solver.Run(problem, options with { Threads = Threads }, settings with { Backend = Backend }, progress, token);
        }
        catch (CheckpointException refusal)
        {
            throw new InputException($"{checkpoint}: the checkpoint is refused and left as it is: {refusal.Message}");
        }
    }

    public void Dispose() => (device as IDisposable)?.Dispose();

    /// <summary>Kept apart, so that a run on the CPU never loads ILGPU.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The concrete type in the signature would load its assembly.")]
    private IBackendSource OpenDevice() => GpuSource.Open(hardware.Backend, hardware.Device, hardware.RankOnHost, Threads);
}
