using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GgaFast.Evolution.Requests;
using GgaFast.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Cpu;

namespace GgaFast.Cli.Running;

/// <summary>What this process computes on.</summary>
internal sealed record Hardware(string Backend, int? Device, int Threads)
{
    /// <summary>The ranks of a host take turns at its devices.</summary>
    public int RankOnHost { get; init; }
}

/// <summary>Runs searches on this process's hardware.</summary>
internal class Runner(Hardware hardware, CancellationToken token) : IDisposable
{
    private Processor? device;

    public int Threads { get; set; } = hardware.Threads;

    public virtual int Ranks => 1;

    public CancellationToken Token => token;

    public bool Interrupted => token.IsCancellationRequested;

    /// <summary>The width of the scans on the CPU, which a device only assists.</summary>
    public VectorWidth Width => hardware.Backend == "scalar" ? VectorWidth.Scalar : VectorWidths.Widest;

    public Processor Processor =>
        hardware.Backend is "simd" or "scalar" ? new CpuProcessor(Threads, Width) : device ??= OpenDevice();

    /// <summary>What else --stats has to say.</summary>
    public virtual IEnumerable<string> Remarks => [];

    public virtual SearchResult Solve(SolveRequest request, IProgress<SolveProgress>? progress) =>
        Solver.Run(request with { Options = WithOwnHardware(request.Options) }, progress, token);

    public void Dispose() => (device as IDisposable)?.Dispose();

    protected SolveOptions WithOwnHardware(SolveOptions options) =>
        options with
        {
            Threads = Threads,
            Processor = Processor,
        };

    /// <summary>Kept apart, so that a run on the CPU never loads ILGPU.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage(
        "Performance",
        "CA1859",
        Justification = "The concrete type in the signature would load its assembly."
    )]
    private Processor OpenDevice()
    {
        GpuKind kind = Enum.Parse<GpuKind>(hardware.Backend, ignoreCase: true);
        return GpuProcessor.OpenChosen(kind, count => hardware.Device ?? hardware.RankOnHost % count);
    }
}
