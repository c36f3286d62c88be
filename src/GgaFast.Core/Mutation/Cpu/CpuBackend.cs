using GgaFast.Kernels.Simd;
using GgaFast.Routing;

namespace GgaFast.Mutation.Cpu;

/// <summary>Runs each task on one thread.</summary>
internal sealed class CpuBackend(SearchProblem problem, int threads, VectorWidth width) : IBackend
{
    private readonly WorkerPool pool = new(threads);
    private readonly Workspace?[] workspaces = new Workspace?[threads];
    private readonly CpuDriver driver = CpuDriver.For(problem, width);

    public int Workers => threads;

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline) =>
        pool.ForEach(tasks.Count, (index, worker) => Run(tasks[index], worker, deadline));

    public void Dispose() => pool.Dispose();

    private void Run(MutationTask task, int worker, Deadline deadline)
    {
        if (deadline.Passed)
            return;
        Workspace workspace = workspaces[worker] ??= new(problem);
        workspace.Load(task);
        if (!workspace.TryLoadMatrices(deadline))
            return;
        driver.Run(workspace, deadline, yieldTo: task.MayEndEarly && deadline.ByClock ? pool : null);
        TaskResult.Read(workspace.Arena, task, problem);
    }
}
