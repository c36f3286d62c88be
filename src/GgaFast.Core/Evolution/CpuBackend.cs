using GgaFast.Kernels.Simd;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Evolution;

internal sealed record CpuSource(int Lanes, VectorWidth Width) : IBackendSource
{
    public double StepsPerSecond => 350_000;

    public string Description => $"CPU, {Width.Describe()}, {Lanes} thread{(Lanes == 1 ? "" : "s")}";

    public IBackend Open(SearchTables tables) => new CpuBackend(tables, Lanes, Width);
}

/// <summary>Runs each task on one thread, with scans of one vector width.</summary>
internal sealed class CpuBackend(SearchTables tables, int threads, VectorWidth width) : IBackend
{
    private readonly WorkerPool pool = new(threads);
    private readonly Workspace?[] workspaces = new Workspace?[threads];

    public int Workers => threads;

    public void ForEach(int count, Action<int, int> action) => pool.ForEach(count, action);

    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline) => pool.ForEach(tasks.Count, (index, worker) =>
    {
        if (deadline.Passed)
            return;
        MutationTask task = tasks[index];
        Workspace workspace = workspaces[worker] ??= new(tables);
        workspace.Load(task);
        workspace.LoadMatrices();
        CpuDriver.Run(workspace, tables.IsRich, width, deadline, task.Elastic && deadline.ByClock ? pool : null);
        Workspace.Read(workspace.Arena.Span, task, tables.Customers);
    });

    public void Dispose() => pool.Dispose();
}
