using System.Diagnostics;
using System.Runtime.InteropServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Routing;
using GgaFast.Routing.State;
using ILGPU;
using ILGPU.Runtime;

namespace GgaFast.Gpu;

/// <summary>Mutates all tasks of a generation on a device: their arenas go up, each group runs one, and the arenas come back.</summary>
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
    private readonly Workspace workspace;
    private readonly DeviceBuffer<int> distances;
    private readonly DeviceBuffer<int> times;
    private readonly DeviceBuffer<int> memory;
    private readonly DeviceBuffer<int> finished;
    private readonly DeviceBuffer<TaskPlace> placesOnDevice;
    private readonly List<int> arenas = [];
    private readonly IntBuffer results = new();
    private readonly List<TaskPlace> places = [];
    private readonly Dictionary<(bool Swaps, bool InSharedMemory), Launch> kernels = [];
    private Cut? cutMatrices;

    // Over the tasks of the batch.
    private int mostSlots;
    private int longestHotPart;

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
        workspace = new(problem);
    }

    private delegate void Launch(
        AcceleratorStream stream,
        KernelConfig groups,
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        int steps,
        int resumes
    );

    private delegate void Cut(
        AcceleratorStream stream,
        KernelConfig groups,
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> distances,
        ArrayView<int> times,
        int nodes,
        int firstRow,
        int endRow
    );

    public int Workers => pool.Workers;

    /// <summary>The groups run in waves of as many as the device holds.</summary>
    private int Waves => (places.Count + gpu.TasksAtOnce - 1) / gpu.TasksAtOnce;

    /// <summary>A task of ruin and recreate mostly fits the shared memory, and a whole plan of the paper's seldom does.</summary>
    public void Prepare(bool swaps)
    {
        _ = Cutter();
        _ = KernelFor(swaps, inSharedMemory: !swaps && gpu.SharedInts > 0);
    }

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    /// <summary>One batch holds all tasks unless they outgrow the device's memory.</summary>
    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        for (int first = 0; first < tasks.Count && !deadline.Passed; first += places.Count)
        {
            Upload(tasks, first);
            if (!TryCutMatrices(deadline))
                return;

            Run(swaps: tasks[first].Mode == TaskMode.Swap, deadline);
            results.Resize(arenas.Count);
            memory.Download(results.Span);
            for (int index = 0; index < places.Count; index++)
                TaskResult.Read(results.Window.From(places[index].Arena), tasks[first + index], problem);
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
    private void Upload(IReadOnlyList<MutationTask> tasks, int first)
    {
        arenas.Clear();
        places.Clear();
        mostSlots = 0;
        longestHotPart = 0;
        long matrices = 0;
        for (int index = first; index < tasks.Count; index++)
        {
            workspace.Load(tasks[index]);
            long ownMatrices = workspace.Matrices.LengthFor(workspace.Nodes);
            long needed = arenas.Count + matrices + workspace.Buffer.Length + ownMatrices;
            if (needed > room && index == first)
                throw TooLarge("the tables of one task", needed * sizeof(int));
            if (needed > room)
                break;
            places.Add(new(arenas.Count, (int)matrices));
            arenas.AddRange(workspace.Buffer.Span);
            matrices += ownMatrices;
            mostSlots = Math.Max(mostSlots, workspace.Nodes.All.Length);
            longestHotPart = Math.Max(longestHotPart, workspace.Arena.HotLength());
        }

        for (int index = 0; index < places.Count; index++)
            places[index] = places[index] with { Matrices = arenas.Count + places[index].Matrices };
        memory.Upload(CollectionsMarshal.AsSpan(arenas), arenas.Count + matrices);
        placesOnDevice.Upload(CollectionsMarshal.AsSpan(places), places.Count);
    }

    private Cut Cutter() =>
        cutMatrices ??= gpu.Load(typeof(MatrixKernel).GetMethod(nameof(MatrixKernel.Run))!)
            .CreateLauncherDelegate<Cut>();

    private Launch KernelFor(bool swaps, bool inSharedMemory)
    {
        if (kernels.TryGetValue((swaps, inSharedMemory), out Launch? known))
            return known;

        Kernel kernel = gpu.Load(KernelCompiler.MutationKernelFor(problem, swaps, inSharedMemory, gpu.Shuffles));
        return kernels[(swaps, inSharedMemory)] = kernel.CreateLauncherDelegate<Launch>();
    }

    /// <summary>Some rows at a time, so that no launch is long. False if the deadline passes first.</summary>
    private bool TryCutMatrices(Deadline deadline)
    {
        AcceleratorStream stream = gpu.Accelerator.DefaultStream;
        var groups = new KernelConfig(places.Count, gpu.GroupSize);
        int rows = Math.Max(1, EntriesPerLaunch / Waves / Math.Max(1, mostSlots));
        for (int row = 0; row < mostSlots && !deadline.Passed; row += rows)
        {
            Cutter()(
                stream,
                groups,
                memory.View,
                placesOnDevice.View,
                distances.View,
                times.View,
                problem.Nodes,
                row,
                row + rows
            );
            stream.Synchronize();
        }

        return !deadline.Passed;
    }

    private void Run(bool swaps, Deadline deadline)
    {
        bool inSharedMemory = !swaps && longestHotPart <= gpu.SharedInts;
        Launch launch = KernelFor(swaps, inSharedMemory);
        SharedMemoryConfig shared = inSharedMemory
            ? SharedMemoryConfig.RequestDynamic<int>(longestHotPart)
            : SharedMemoryConfig.Empty;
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
                new(places.Count, gpu.GroupSize, shared),
                memory.View,
                placesOnDevice.View,
                finished.View,
                steps,
                resumes
            );
            finished.Download(done);

            // A launch in which most tasks ended early says nothing about how much faster the device could go.
            double rate = (double)steps * waves / Stopwatch.GetElapsedTime(began).TotalSeconds;
            bool mostRanThrough = done.Count(0) * 2 > done.Length;
            stepsPerSecond = Math.Min(rate, mostRanThrough ? 4 * stepsPerSecond : stepsPerSecond);
        }
    }
}
