using System.Diagnostics;
using System.Runtime.InteropServices;
using GgaFast.Evolution;
using GgaFast.Operators.Fast;
using GgaFast.Operators.Paper;
using GgaFast.Tables;
using GgaFast.Tasks;
using ILGPU;
using ILGPU.Runtime;
using Launch = System.Action<ILGPU.Runtime.AcceleratorStream, ILGPU.KernelConfig, ILGPU.ArrayView<int>, ILGPU.ArrayView<GgaFast.Kernels.Gpu.TaskPlace>, ILGPU.ArrayView<int>, int, int>;

namespace GgaFast.Kernels.Gpu;

/// <summary>Mutates all tasks of a generation on a device: their arenas go up, each group runs one, and the arenas come back.</summary>
internal sealed class GpuBackend : IBackend
{
    /// <summary>A display's watchdog ends a kernel after 2 s. Launches aim far below that, and suspended tasks go on in the next.</summary>
    private const double LaunchSeconds = 0.25;

    /// <summary>The steps of the first launch, before the device's speed is known.</summary>
    private const int FirstSteps = 16;

    private readonly GpuSource source;
    private readonly SearchTables tables;
    private readonly WorkerPool pool;
    private readonly Workspace workspace;
    private readonly Buffer<int> distances;
    private readonly Buffer<int> times;
    private readonly Buffer<int> memory;
    private readonly Buffer<int> finished;
    private readonly Buffer<TaskPlace> placed;
    private readonly List<int> arenas = [];
    private readonly List<TaskPlace> places = [];
    private readonly Dictionary<bool, Launch> kernels = [];
    private readonly Action<KernelConfig, ArrayView<int>, ArrayView<TaskPlace>, ArrayView<int>, ArrayView<int>, int> cutMatrices;
    private readonly long room;
    private double stepsPerSecond = FirstSteps / LaunchSeconds;

    public GpuBackend(GpuSource source, SearchTables tables)
    {
        (this.source, this.tables) = (source, tables);
        long entries = (long)tables.Nodes * tables.Nodes, problemBytes = entries * sizeof(int) * (tables.Scales.SharesMatrix ? 1 : 2);
        if (entries > Array.MaxLength || problemBytes > source.MemoryBytes / 2)
            throw TooLarge("its matrices", problemBytes);
        room = Math.Min(1 << 29, (source.MemoryBytes - problemBytes) / 2 / sizeof(int));
        Accelerator device = source.Accelerator;
        (distances, memory, finished, placed) = (new(device), new(device), new(device), new(device));
        times = tables.Scales.SharesMatrix ? distances : new(device);
        (int[] allDistances, int[] allTimes) = tables.Arcs.Whole();
        distances.Upload(allDistances, allDistances.Length);
        if (times != distances)
            times.Upload(allTimes, allTimes.Length);
        cutMatrices = device.LoadStreamKernel<ArrayView<int>, ArrayView<TaskPlace>, ArrayView<int>, ArrayView<int>, int>(MatrixKernel.Run);
        (pool, workspace) = (new(source.HostThreads), new(tables));
    }

    public int Workers => pool.Workers;

    public static Action<ArrayView<int>, ArrayView<TaskPlace>, ArrayView<int>, int, int> Kernel(bool swaps, bool rich) => (swaps, rich) switch
    {
        (false, false) => MutationKernel.Run<RuinAndRecreate<DeviceInts, PlainRules>>,
        (false, true) => MutationKernel.Run<RuinAndRecreate<DeviceInts, RichRules>>,
        (true, false) => MutationKernel.Run<SwapMutation<DeviceInts, PlainRules>>,
        (true, true) => MutationKernel.Run<SwapMutation<DeviceInts, RichRules>>,
    };

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    /// <summary>One batch holds all tasks unless they outgrow the device's memory.</summary>
    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        for (int first = 0; first < tasks.Count && !deadline.Passed; first += places.Count)
        {
            Upload(tasks, first);
            Run(tasks[first].Mode == TaskMode.Swap, deadline);
            memory.Download(CollectionsMarshal.AsSpan(arenas));
            for (int index = 0; index < places.Count; index++)
                Workspace.Read(CollectionsMarshal.AsSpan(arenas)[places[index].Arena..], tasks[first + index], tables.Customers);
        }
    }

    public void Dispose()
    {
        foreach (IDisposable owned in (IDisposable[])[pool, distances, times, memory, finished, placed])
            owned.Dispose();
    }

    private MissingComponentException TooLarge(string what, long bytes) =>
        new($"the problem is too large for {source.Description}: {what} need {Figure.Of(bytes / 1e6)} MB, and at most half of its {Figure.Of(source.MemoryBytes / 1e6)} MB is used for that");

    private void Upload(IReadOnlyList<MutationTask> tasks, int first)
    {
        arenas.Clear();
        places.Clear();
        long matrices = 0;
        for (int index = first; index < tasks.Count; index++)
        {
            workspace.Load(tasks[index]);
            long needed = arenas.Count + matrices + workspace.Arena.Length + workspace.MatrixLength;
            if (needed > room && index == first)
                throw TooLarge("the tables of one task", needed * sizeof(int));
            if (needed > room)
                break;
            places.Add(new(arenas.Count, (int)matrices));
            arenas.AddRange(workspace.Arena.Span);
            matrices += workspace.MatrixLength;
        }

        for (int index = 0; index < places.Count; index++)
            places[index] = places[index] with { Matrices = arenas.Count + places[index].Matrices };
        memory.Upload(CollectionsMarshal.AsSpan(arenas), arenas.Count + matrices);
        placed.Upload(CollectionsMarshal.AsSpan(places), places.Count);
        cutMatrices(new(places.Count, source.GroupSize), memory.View, placed.View, distances.View, times.View, tables.Nodes);
    }

    private void Run(bool swaps, Deadline deadline)
    {
        if (!kernels.TryGetValue(swaps, out Launch? launch))
            launch = kernels[swaps] = source.Load(Kernel(swaps, tables.IsRich).Method).CreateLauncherDelegate<Launch>();
        var done = new int[places.Count];
        finished.Upload(done, done.Length);
        for (int resumes = 0; resumes == 0 || (done.Contains(0) && !deadline.Passed); resumes++)
        {
            // The rate counts steps of all groups, as if they ran in waves of as many as the device holds.
            int waves = (places.Count + source.Lanes - 1) / source.Lanes;
            int steps = (int)Math.Clamp(stepsPerSecond / waves * Math.Min(LaunchSeconds, deadline.SecondsLeft), 1, source.LongestLaunch);
            long began = Stopwatch.GetTimestamp();
            launch(source.Accelerator.DefaultStream, new(places.Count, source.GroupSize), memory.View, placed.View, finished.View, steps, resumes);
            finished.Download(done);
            double rate = (double)steps * waves / Stopwatch.GetElapsedTime(began).TotalSeconds;
            stepsPerSecond = Math.Min(rate, done.Count(0) * 2 > done.Length ? 4 * stepsPerSecond : stepsPerSecond);
        }
    }

    /// <summary>Device memory that is allocated again only when it must grow.</summary>
    private sealed class Buffer<T>(Accelerator device) : IDisposable
        where T : unmanaged
    {
        private MemoryBuffer1D<T, Stride1D.Dense>? buffer;

        public ArrayView<T> View => buffer!.View;

        public void Upload(ReadOnlySpan<T> values, long length)
        {
            if (buffer is null || buffer.Length < length)
            {
                buffer?.Dispose();
                buffer = device.Allocate1D<T>(length + Math.Min(length / 8, 1 << 22));
            }

            View.SubView(0, values.Length).CopyFromCPU(values);
        }

        public void Download(Span<T> values) => View.SubView(0, values.Length).CopyToCPU(values);

        public void Dispose() => buffer?.Dispose();
    }
}
