using System.Collections.Concurrent;

namespace GgaFast.Service.Jobs;

/// <summary>
/// The jobs by their ids, in memory only. A finished one goes when its time is up, or when too many have finished after
/// it.
/// </summary>
internal sealed class JobStore : IDisposable
{
    /// <summary>Each holds its plan in all formats.</summary>
    private const int MostFinished = 100;

    private readonly ConcurrentDictionary<string, Job> jobs = [];
    private readonly TimeSpan keep;
    private readonly Timer sweeper;

    public JobStore(TimeSpan keep)
    {
        this.keep = keep;
        sweeper = new(_ => Sweep(), null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
    }

    public Job? Find(string id) => jobs.GetValueOrDefault(id);

    public void Add(Job job)
    {
        jobs[job.Id] = job;
        Sweep();
    }

    public void Remove(Job job)
    {
        job.Abandon();
        jobs.TryRemove(job.Id, out _);
    }

    /// <summary>By now every job has been told to end, and the queue must outlive them.</summary>
    public void Dispose()
    {
        sweeper.Dispose();
        Task.WaitAll(jobs.Values.Select(job => job.Ended));
    }

    private void Sweep()
    {
        IEnumerable<Job> newestFirst = jobs
            .Values.Where(job => job.Ended.IsCompleted)
            .OrderByDescending(job => job.EndedAt);
        foreach (
            Job job in newestFirst.Where((job, newer) => newer >= MostFinished || DateTime.UtcNow - job.EndedAt > keep)
        )
            Remove(job);
    }
}
