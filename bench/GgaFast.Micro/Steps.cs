using BenchmarkDotNet.Attributes;
using GgaFast.Evolution;
using GgaFast.Kernels.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Tasks;

namespace GgaFast.Micro;

/// <summary>One whole ruin-and-recreate step on all 1000 customers, on one thread at each width and on every GPU found, kept full.</summary>
public class Steps
{
    private const int Batch = 4096;

    private IBackendSource source = null!;
    private IBackend backend = null!;
    private MutationTask[] tasks = [];

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [ParamsSource(nameof(Backends))]
    public string Backend { get; set; } = "";

    public static IEnumerable<string> Backends() =>
        ["cpu 32", "cpu 128", "cpu 256", "cpu 512", .. GpuSource.Kinds.Except(["emulator"]).SelectMany(kind => GpuSource.List(kind).Select((_, number) => $"{kind} {number}"))];

    [GlobalSetup]
    public void Prepare()
    {
        (string kind, int number) = (Backend.Split(' ')[0], int.Parse(Backend.Split(' ')[1], null));
        source = kind == "cpu" ? new CpuSource(1, (VectorWidth)number) : GpuSource.Open(kind, number, 0, 1);
        var scene = Scene.Of(Routes);
        backend = source.Open(scene.Tables);
        int count = 1 << int.Log2(Math.Min(source.Lanes, 128));
        tasks = [.. Enumerable.Range(0, count).Select(seed => scene.Task(TaskMode.Anneal, Batch / count, (ulong)seed))];
    }

    [Benchmark(OperationsPerInvoke = Batch)]
    public void Step() => backend.Mutate(tasks, Deadline.None);

    [GlobalCleanup]
    public void Release()
    {
        backend.Dispose();
        (source as IDisposable)?.Dispose();
    }
}
