using System.Diagnostics;
using GgaFast.Mutation;

namespace GgaFast.Evolution;

/// <summary>Books the time in which all threads have work. The rest is what more cores cannot shorten.</summary>
internal sealed class TimedBackend(IBackend backend, SearchStatistics statistics) : IBackend
{
    public int Workers => backend.Workers;

    public IdleDevice? Idle => backend.Idle;

    public void ForEach(int count, Action<int, int> action)
    {
        long began = Stopwatch.GetTimestamp();
        backend.ForEach(count, action);
        statistics.AddParallel(Stopwatch.GetElapsedTime(began));
    }

    public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
    {
        long began = Stopwatch.GetTimestamp();
        backend.Mutate(tasks, deadline);
        statistics.AddParallel(Stopwatch.GetElapsedTime(began));
    }

    public int TasksToFill(int steps) => backend.TasksToFill(steps);

    public void Dispose() => backend.Dispose();
}
