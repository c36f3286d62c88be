using BenchmarkDotNet.Attributes;
using GgaFast.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;

namespace GgaFast.Micro;

/// <summary>
/// One whole ruin-and-recreate step on all 1000 customers, on one thread at each width and on every GPU found, kept
/// full.
/// </summary>
public class Steps
{
    private const int Batch = 4096;

    private Processor source = null!;
    private IBackend backend = null!;
    private MutationTask[] tasks = [];

    [Params("short", "long")]
    public string Routes { get; set; } = "";

    [ParamsSource(nameof(Backends))]
    public string Backend { get; set; } = "";

    public static IEnumerable<string> Backends() =>
        ["cpu 32", "cpu 128", "cpu 256", "cpu 512", .. Devices(GpuKind.Cuda), .. Devices(GpuKind.OpenCL)];

    [GlobalSetup]
    public void Prepare()
    {
        string[] words = Backend.Split(' ');
        int number = int.Parse(words[1], null);
        source = Enum.TryParse(words[0], out GpuKind kind)
            ? GpuProcessor.Open(kind, number)
            : new CpuProcessor(1, (VectorWidth)number);
        var scene = Scene.Of(Routes);
        backend = source.OpenBackend(scene.Problem, threads: 1);
        int count = 1 << int.Log2(Math.Min(source.TasksAtOnce, 128));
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

    private static IEnumerable<string> Devices(GpuKind kind) =>
        GpuProcessor.List(kind).Select((_, number) => $"{kind} {number}");
}
