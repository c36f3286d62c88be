using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Mutation.Steps;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Runtime;

namespace GgaFast.Gpu;

/// <summary>Mutates all tasks of a generation on a device: their arenas go up, each team runs one, and the arenas come back.</summary>
internal sealed class GpuBackend : IBackend
{
    /// <summary>A display's watchdog ends a kernel after 2 s. Launches aim far below that, and suspended tasks go on in the next.</summary>
    private const double LaunchSeconds = 0.25;

    /// <summary>The steps of the first launch, before the device's speed is known.</summary>
    private const int FirstSteps = 16;

    /// <summary>One launch cuts out at most so many entries of a task's matrices for each wave of groups.</summary>
    private const int EntriesPerLaunch = 1 << 18;

    private readonly GpuProcessor gpu;
    private readonly SearchProblem problem;
    private readonly WorkerPool pool;
    private readonly DeviceBuffer<int> distances;
    private readonly DeviceBuffer<int> times;
    private readonly DeviceBuffer<int> memory;
    private readonly DeviceBuffer<int> finished;
    private readonly DeviceBuffer<TaskPlace> placesOnDevice;
    private readonly List<int> arenas = [];
    private readonly IntBuffer results = new();
    private readonly List<TaskPlace> places = [];
    private readonly Dictionary<bool, (Launch Kernel, ITaskLoader Loader)> bySwaps = [];
    private Cut? cutMatrices;

    /// <summary>The integers that one batch of tasks may take.</summary>
    private readonly long room;
    private double stepsPerSecond = FirstSteps / LaunchSeconds;

    public GpuBackend(GpuProcessor gpu, SearchProblem problem, int threads)
    {
        this.gpu = gpu;
        this.problem = problem;
        long entries = (long)problem.Nodes * problem.Nodes;
        long problemBytes = entries * sizeof(int) * (problem.Scales.SharesMatrix ? 1 : 2);
        if (entries > Array.MaxLength || problemBytes > gpu.MemoryBytes / 2)
            throw TooLarge("its matrices", problemBytes);
        room = Math.Min(1 << 29, (gpu.MemoryBytes - problemBytes) / 2 / sizeof(int));

        Accelerator device = gpu.Accelerator;
        memory = new(device);
        finished = new(device);
        placesOnDevice = new(device);
        distances = new(device);
        times = problem.Scales.SharesMatrix ? distances : new(device);
        var whole = problem.Arcs.Whole();
        distances.Upload(whole.Distances, entries);
        if (times != distances)
            times.Upload(whole.Times, entries);
        pool = new(threads);
    }

    private delegate void Launch(
        AcceleratorStream stream,
        KernelConfig groups,
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        Round round
    );

    private delegate void Cut(
        AcceleratorStream stream,
        KernelConfig groups,
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> distances,
        ArrayView<int> times,
        Cutting cutting
    );

    public int Workers => pool.Workers;

    /// <summary>The groups run in waves of as many as the device holds.</summary>
    private int Waves => (places.Count + gpu.TasksAtOnce - 1) / gpu.TasksAtOnce;

    public void Prepare(bool swaps)
    {
        _ = Cutter();
        _ = MutationOf(swaps);
    }

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    /// <summary>One batch holds all tasks unless they outgrow the device's memory.</summary>
    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        for (int first = 0; first < tasks.Count && !deadline.Passed; first += places.Count)
        {
            bool swaps = tasks[first].Mode == TaskMode.Swap;
            (Launch kernel, ITaskLoader loader) = MutationOf(swaps);
            Upload(loader, tasks, first);
            if (!TryCutMatrices(loader.Matrices, deadline))
                return;

            Run(kernel, gpu.GroupsFor(places.Count, swaps), deadline);
            results.Resize(arenas.Count);
            memory.Download(results.Span);
            for (int index = 0; index < places.Count; index++)
                loader.ReadResult(results.Window.From(places[index].Memory), tasks[first + index]);
        }
    }

    public void Dispose()
    {
        foreach (IDisposable owned in (IDisposable[])[pool, distances, times, memory, finished, placesOnDevice])
            owned.Dispose();
    }

    private MissingComponentException TooLarge(string what, long bytes) =>
        new(
            $"the problem is too large for {gpu.Description}: {what} need {NumberText.Of(bytes / 1e6)} MB, "
                + $"and at most half of its {NumberText.Of(gpu.MemoryBytes / 1e6)} MB is used for that"
        );

    /// <summary>Takes as many tasks as fit. All their arenas come first in the device's memory, and then their matrices.</summary>
    private void Upload(ITaskLoader loader, IReadOnlyList<MutationTask> tasks, int first)
    {
        arenas.Clear();
        places.Clear();
        long matrices = 0;
        for (int index = first; index < tasks.Count; index++)
        {
            loader.Load(tasks[index]);
            long ownMatrices = loader.Matrices.LengthFor(loader.Nodes);
            long needed = arenas.Count + matrices + loader.Buffer.Length + ownMatrices;
            if (needed > room && index == first)
                throw TooLarge("the tables of one task", needed * sizeof(int));
            if (needed > room)
                break;
            places.Add(
                new(
                    arenas.Count,
                    (int)matrices,
                    arenas.Count + loader.NodesStart,
                    loader.Nodes.All.Length,
                    loader.Nodes.Stride
                )
            );
            arenas.AddRange(loader.Buffer.Span);
            matrices += ownMatrices;
        }

        for (int index = 0; index < places.Count; index++)
            places[index] = places[index] with { Matrices = arenas.Count + places[index].Matrices };
        memory.Upload(CollectionsMarshal.AsSpan(arenas), arenas.Count + matrices);
        placesOnDevice.Upload(CollectionsMarshal.AsSpan(places), places.Count);
    }

    private Cut Cutter() =>
        cutMatrices ??= gpu.Load(typeof(MatrixKernel).GetMethod(nameof(MatrixKernel.Run))!)
            .CreateLauncherDelegate<Cut>();

    private (Launch Kernel, ITaskLoader Loader) MutationOf(bool swaps)
    {
        if (bySwaps.TryGetValue(swaps, out var known))
            return known;

        MethodInfo kernel = swaps
            ? KernelCompiler.SwapKernelFor(problem, gpu.Shuffles)
            : KernelCompiler.StepKernelFor(problem, gpu.HasWarps);
        ITaskLoader loader = swaps ? new Workspace(problem) : new TaskMemory(new(problem));
        Kernel loaded = gpu.Load(kernel);
        gpu.LearnOccupancy(loaded, swaps);
        return bySwaps[swaps] = (loaded.CreateLauncherDelegate<Launch>(), loader);
    }

    /// <summary>Some rows at a time, so that no launch is long. False if the deadline passes first.</summary>
    private bool TryCutMatrices(TaskMatrices onHost, Deadline deadline)
    {
        AcceleratorStream stream = gpu.Accelerator.DefaultStream;
        var groups = new KernelConfig(places.Count, gpu.GroupSize);
        int mostNodes = places.Max(place => place.Nodes);
        int rows = Math.Max(1, EntriesPerLaunch / Waves / Math.Max(1, mostNodes));
        for (int row = 0; row < mostNodes && !deadline.Passed; row += rows)
        {
            var cutting = new Cutting(
                problem.Nodes,
                problem.Arcs.IsMetric ? 0 : 1,
                onHost.SharesMatrix ? 0 : 1,
                row,
                row + rows
            );
            Cutter()(stream, groups, memory.View, placesOnDevice.View, distances.View, times.View, cutting);
            stream.Synchronize();
        }

        return !deadline.Passed;
    }

    private void Run(Launch launch, KernelConfig groups, Deadline deadline)
    {
        var done = new int[places.Count];
        finished.Upload(done, done.Length);

        int waves = Waves;
        for (int resumes = 0; resumes == 0 || (done.Contains(0) && !deadline.Passed); resumes++)
        {
            double seconds = Math.Min(LaunchSeconds, deadline.SecondsLeft);
            int steps = (int)Math.Clamp(stepsPerSecond / waves * seconds, gpu.ShortestLaunch, gpu.LongestLaunch);
            long began = Stopwatch.GetTimestamp();
            launch(
                gpu.Accelerator.DefaultStream,
                groups,
                memory.View,
                placesOnDevice.View,
                finished.View,
                new(places.Count, steps, resumes)
            );
            finished.Download(done);

            // A launch in which most tasks ended early says nothing about how much faster the device could go.
            double rate = (double)steps * waves / Stopwatch.GetElapsedTime(began).TotalSeconds;
            bool mostRanThrough = done.Count(0) * 2 > done.Length;
            stepsPerSecond = Math.Min(rate, mostRanThrough ? 4 * stepsPerSecond : stepsPerSecond);
        }
    }
}
