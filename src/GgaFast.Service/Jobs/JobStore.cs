using System.Collections.Concurrent;
using GgaFast.Service.Policy;
using GgaFast.Service.Storage;
using GgaFast.Service.Uploads;
using Microsoft.Data.Sqlite;

namespace GgaFast.Service.Jobs;

/// <summary>
/// The jobs by their ids. Clients are answered from memory, and every change is also written to the database. A finished job goes when
/// its time is up, or when too many have finished after it.
/// </summary>
internal sealed class JobStore : IDisposable
{
    /// <summary>Each holds its plan in all formats.</summary>
    private const int MostFinished = 100;

    private readonly ConcurrentDictionary<string, Job> jobs = [];

    /// <summary>For each job, the last change that the disk did not take. It is tried again at each sweep.</summary>
    private readonly ConcurrentDictionary<string, Action> unwritten = [];

    private readonly ServiceSettings settings;
    private readonly JobQueue queue;
    private readonly JobDatabase database;
    private readonly Timer sweeper;

    public JobStore(ServiceSettings settings, JobQueue queue, JobDatabase database)
    {
        this.settings = settings;
        this.queue = queue;
        this.database = database;
        sweeper = new(_ => Sweep(), null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
    }

    /// <summary>Told the state in which each job ends.</summary>
    public event Action<string>? JobEnded;

    public ICollection<Job> All => jobs.Values;

    /// <summary>Whether the disk takes what is written, and has room for more.</summary>
    public bool IsWritable => unwritten.IsEmpty && database.HasRoomFor(0);

    /// <summary>Takes over the jobs of the database, and goes on with those that have not ended.</summary>
    public void TakeOver()
    {
        Task earlier = Task.CompletedTask;
        foreach (JobHeading heading in database.Found)
        {
            if (StoredResult(heading) is { } result)
            {
                jobs[heading.Id] = new(heading, result);
                continue;
            }

            Task<JobOrder> order = ReadAgain(heading, after: earlier);
            Start(heading, order, queue.Readmit());
            earlier = order;
        }
    }

    public Job? Find(string id) => jobs.GetValueOrDefault(id);

    /// <summary>A job starts only once it is stored.</summary>
    public Job Add(JobHeading heading, SentRequest sent, JobOrder order, Ticket ticket)
    {
        var full = new Refusal(
            StatusCodes.Status507InsufficientStorage,
            "the server's disk is full or failing, so it takes no new job; try again later"
        )
        {
            RetryAfter = 30,
        };
        if (!database.HasRoomFor(sent.Files.Sum(file => (long)file.Bytes.Length)))
            throw full;
        try
        {
            database.Add(heading, sent);
        }
        catch (SqliteException fault)
        {
            FaultLog.Write("a job cannot be stored", fault);
            throw full;
        }

        Sweep();
        return Start(heading, Task.FromResult(order), ticket.HandOn());
    }

    public void Remove(Job job)
    {
        job.Abandon();
        if (jobs.TryRemove(job.Heading.Id, out _))
            Write(job.Heading.Id, () => database.Remove(job.Heading.Id));
    }

    /// <summary>By now every job has been told to end, and the queue and the database must outlive them.</summary>
    public void Dispose()
    {
        sweeper.DisposeAsync().AsTask().Wait();
        Task.WaitAll(jobs.Values.Select(job => job.Ended));
        Sweep();
    }

    /// <summary>One job that is damaged must not keep the server from the others.</summary>
    private JobResult? StoredResult(JobHeading heading)
    {
        try
        {
            return database.ResultOf(heading.Id);
        }
        catch (Exception fault) when (fault is SqliteException or System.Text.Json.JsonException)
        {
            FaultLog.Write("a stored job is damaged", fault);
            return new(new("failed", DateTime.UtcNow, 0, Best: null, [], [], "its stored plan is damaged"), []);
        }
    }

    /// <summary>One after another, so that the jobs take their turns in their old order.</summary>
    private async Task<JobOrder> ReadAgain(JobHeading heading, Task after)
    {
        await after.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await OwnThread.Run(() => JobOrder.Of(new(database.RequestOf(heading.Id)), settings, queue.Stopping));
    }

    private Job Start(JobHeading heading, Task<JobOrder> order, Ticket ticket)
    {
        void Keep(JobResult result)
        {
            if (!result.IsPassing)
                Write(heading.Id, () => database.End(heading.Id, result));
            ticket.Dispose();
            JobEnded?.Invoke(result.Ending.State);
        }

        return jobs[heading.Id] = new(heading, new(heading.Id, order, queue, database), Keep);
    }

    private void Write(string id, Action change)
    {
        try
        {
            change();
            unwritten.TryRemove(id, out _);
        }
        catch (SqliteException fault)
        {
            if (!unwritten.ContainsKey(id))
                FaultLog.Write("the store cannot be written, and will be tried again", fault);
            unwritten[id] = change;
        }
    }

    private void Sweep()
    {
        foreach (var (id, change) in unwritten)
            Write(id, change);

        IEnumerable<Job> newestFirst = jobs
            .Values.Where(job => job.Ended.IsCompleted)
            .OrderByDescending(job => job.EndedAt);
        foreach (
            Job job in newestFirst.Where(
                (job, newer) => newer >= MostFinished || DateTime.UtcNow - job.EndedAt > settings.Keep
            )
        )
            Remove(job);
    }
}
