using GgaFast.Kernels.Simd;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>Runs each task on one thread.</summary>
internal sealed class CpuBackend(SearchProblem problem, int threads, VectorWidth width) : IBackend
{
    private readonly WorkerPool pool = new(threads);

    /// <summary>For each mutation that has run, its driver and each worker's loader.</summary>
    private readonly Dictionary<bool, (CpuDriver Driver, ITaskLoader?[] Loaders)> bySwaps = [];

    public int Workers => threads;

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    /// <summary>The tasks of one call have one mutation.</summary>
    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        if (tasks.Count == 0)
            return;

        bool swaps = tasks[0].Mode == TaskMode.Swap;
        if (!bySwaps.TryGetValue(swaps, out var own))
            bySwaps[swaps] = own = (CpuDriver.For(problem, width, swaps), new ITaskLoader?[threads]);
        pool.ForEach(tasks.Count, (index, worker) =>
            Run(tasks[index], own.Driver, own.Loaders[worker] ??= own.Driver.NewLoader(), deadline)
        );
    }

    public void Dispose() => pool.Dispose();

    private void Run(MutationTask task, CpuDriver driver, ITaskLoader loader, Deadline deadline)
    {
        if (deadline.Passed)
            return;
        loader.Load(task);
        if (!loader.TryLoadMatrices(deadline))
            return;
        driver.Run(loader, deadline, yieldTo: task.MayEndEarly && deadline.ByClock ? pool : null);
        loader.ReadResult(loader.Buffer.Window, task);
    }
}
