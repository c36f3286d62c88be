using System.Diagnostics;
using GgaFast.Kernels.Simd;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>
/// The CPU with a device beside it. Under a clock the device gets only the tasks that the CPU would not finish sooner, and the CPU
/// never waits for it to compile. Under a work budget it gets them all. If it fails, the CPU does its tasks and all that follow.
/// </summary>
internal sealed class AssistedBackend : IBackend
{
    /// <summary>More children are made for a device only if it runs them within this time, so that generations stay short.</summary>
    private const double LongestWave = 0.5;

    private readonly IBackend cpu;
    private readonly Processor processor;
    private readonly IBackend device;
    private readonly Task prepared;
    private readonly bool byClock;
    private readonly Action<string> warn;
    private readonly CancellationTokenSource ending = new();
    private bool hasFailed;

    /// <summary>What the device does by itself, beside the generations.</summary>
    private Task ownWork = Task.CompletedTask;

    // The steps that one task makes in a second, as last measured.
    private double cpuRate;
    private double deviceRate;

    public AssistedBackend(SearchProblem problem, Processor processor, int threads, DeviceUse use, Action<string> warn)
    {
        this.processor = processor;
        this.warn = warn;
        byClock = use.ByClock;
        device = processor.OpenBackend(problem, threads: 1);
        prepared = OnOwnThread(() => device.Prepare(use.Swaps));

        var host = new CpuProcessor(threads, VectorWidths.Widest);
        cpu = host.OpenBackend(problem, threads);
        cpuRate = host.StepsPerSecond;
        deviceRate = processor.StepsPerSecond;
    }

    public int Workers => cpu.Workers;

    public IdleDevice? Idle =>
        byClock && IsReady && prepared.IsCompletedSuccessfully
            ? new(processor.TasksAtOnce, processor.TasksAtOnce * deviceRate, StartOwnWork)
            : null;

    private bool IsReady => !hasFailed && prepared.IsCompleted && ownWork.IsCompletedSuccessfully;

    /// <summary>The tasks that the CPU finishes while the device runs one full wave.</summary>
    private double CpuTasksInAWave => Workers * cpuRate / deviceRate;

    public void ForEach(int count, Action<int, int> action) => cpu.ForEach(count, action);

    public int TasksToFill(int steps) =>
        byClock && IsReady && steps / deviceRate <= LongestWave ? (int)CpuTasksInAWave + processor.TasksAtOnce : 0;

    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        if (!hasFailed && ownWork.Exception?.InnerException is { } ofOwnWork)
            GiveUpDevice(ofOwnWork);

        int own = tasks.Count - ShareOfDevice(tasks);
        if (own == tasks.Count)
        {
            MutateOnCpu(tasks, deadline);
            return;
        }

        MutationTask[] lent = [.. tasks.Skip(own)];
        Task lending = OnOwnThread(() => MutateOnDevice(lent, deadline));
        MutateOnCpu([.. tasks.Take(own)], deadline);
        try
        {
            lending.GetAwaiter().GetResult();
        }
        catch (Exception fault)
        {
            GiveUpDevice(fault);
            MutateOnCpu(Array.FindAll(lent, task => !task.Succeeded && task.Moves == 0), deadline);
        }
    }

    public void Dispose()
    {
        cpu.Dispose();
        ending.Cancel();

        // Its owner may release the processor next, so no launch may be left running. A compilation is guarded there.
        Task.WaitAny(ownWork);
        hasFailed |= ownWork.IsFaulted;
        ending.Dispose();
        if (prepared.IsCompleted)
            ReleaseDevice();
        else
            prepared.ContinueWith(_ => ReleaseDevice(), TaskScheduler.Default);
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Null where the time is too short to say.</summary>
    private static double? TaskRate(IReadOnlyList<MutationTask> tasks, int tasksAtOnce, long began)
    {
        long moves = tasks.Sum(task => (long)task.Moves);
        return moves < 10L * tasks.Count || moves == 0
            ? null
            : moves / Stopwatch.GetElapsedTime(began).TotalSeconds / Math.Min(tasksAtOnce, tasks.Count);
    }

    /// <summary>The first plans take one step for each task, and are never worth a launch.</summary>
    private int ShareOfDevice(IReadOnlyList<MutationTask> tasks)
    {
        if (hasFailed || tasks.All(task => task.Steps <= 1))
            return 0;
        if (!byClock)
            return tasks.Count;

        double beyondOneWave = tasks.Count - CpuTasksInAWave;
        double byPace = tasks.Count * processor.TasksAtOnce / (processor.TasksAtOnce + CpuTasksInAWave);
        return IsReady ? (int)Math.Max(0, Math.Min(beyondOneWave, byPace)) : 0;
    }

    private void MutateOnCpu(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        long began = Stopwatch.GetTimestamp();
        cpu.Mutate(tasks, deadline);
        cpuRate = TaskRate(tasks, Workers, began) ?? cpuRate;
    }

    private void MutateOnDevice(MutationTask[] tasks, Deadline deadline)
    {
        prepared.GetAwaiter().GetResult();
        long began = Stopwatch.GetTimestamp();
        device.Mutate(tasks, deadline);
        deviceRate = TaskRate(tasks, processor.TasksAtOnce, began) ?? deviceRate;
    }

    private void StartOwnWork(DeviceWork work) => ownWork = OnOwnThread(() => work(device, ending.Token));

    private void GiveUpDevice(Exception fault)
    {
        hasFailed = true;
        warn($"{processor.Description} has failed, so the CPU goes on alone: {fault.Message}");
    }

    private void ReleaseDevice()
    {
        try
        {
            device.Dispose();
        }
        catch (Exception) when (hasFailed)
        {
            // A device that was reset may not even give its memory back, and the plan matters more.
        }
    }
}

/// <summary>How a run will use a device: with the paper's swaps or not, and under a clock or a work budget.</summary>
internal readonly record struct DeviceUse(bool Swaps, bool ByClock);
