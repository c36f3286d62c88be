using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Service.Policy;

namespace GgaFast.Service.Jobs;

/// <summary>What a client is told of a job. Only one that has failed has an error.</summary>
internal sealed record JobStatus(
    string Id,
    string State,
    double Seconds,
    double Fraction,
    PlanFigures? Best,
    string[] Notes,
    IReadOnlyList<ProfileRow> Stats,
    string? Error
);

/// <summary>All that a job needs until it ends.</summary>
/// <param name="Request">The problem and the options.</param>
/// <param name="Roads">If set, the last plan is drawn on the roads.</param>
/// <param name="Tiles">For the report.</param>
internal sealed record JobOrder(FileRequest Request, RoadAccess? Roads, MapTiles? Tiles);

/// <summary>One search that outlasts the request that brought it. Once it has ended, it keeps only its <see cref="JobResult"/>.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A source of cancellation without a timer holds nothing to release."
)]
internal sealed class Job(JobOrder given) : IProgress<SolveProgress>
{
    private readonly CancellationTokenSource stop = new();
    private readonly CancellationTokenSource abandon = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private volatile JobOrder? order = given;
    private volatile SolveProgress? latest;
    private volatile JobResult? result;
    private volatile string[] notes = [.. given.Request.Search.Notes];
    private volatile string? error;
    private double seconds;
    private TimeSpan? lasted;

    /// <summary>128 random bits, so whoever does not know it cannot guess it.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public bool IsTraced { get; } = given.Request.Search.Options.Trace;

    /// <summary>It never fails.</summary>
    public Task Ended { get; private set; } = Task.CompletedTask;

    public DateTime? EndedAt { get; private set; }

    /// <summary>The time since it was made, which stands still once it has ended.</summary>
    public TimeSpan Age => lasted ?? Stopwatch.GetElapsedTime(began);

    public string Trace => result?.Trace ?? TraceTable.Csv([]);

    private string State
    {
        get
        {
            if (!Ended.IsCompleted)
                return latest is null && result is null ? "waiting" : "running";
            if (error is not null)
                return "failed";
            return stop.IsCancellationRequested ? "stopped" : "finished";
        }
    }

    public void Start(JobQueue queue, Ticket ticket) => Ended = Run(queue, ticket);

    /// <summary>Ends the search, and keeps its plan.</summary>
    public void Stop()
    {
        if (!Ended.IsCompleted)
            stop.Cancel();
    }

    /// <summary>Nobody wants its plan any more.</summary>
    public void Abandon()
    {
        Stop();
        abandon.Cancel();
    }

    public void Report(SolveProgress value)
    {
        seconds = value.Elapsed.TotalSeconds;
        latest = value;
    }

    /// <summary>The best plan so far; null until there is one.</summary>
    public string? PlanAs(PlanFormat format)
    {
        VerifiedPlan? soFar = PlanSoFar();
        return result?.PlanAs(format) ?? (soFar is null ? null : JobResult.Render(format, soFar));
    }

    public JobStatus Status()
    {
        string state = State;
        SolveProgress? progress = latest;
        PlanFigures? figures = result?.Figures ?? (progress is null ? null : PlanFigures.Of(progress.Best));
        return new(
            Id,
            state,
            seconds,
            Ended.IsCompleted ? 1 : progress?.Fraction ?? 0,
            figures,
            notes,
            result?.Profile ?? [],
            error
        );
    }

    private VerifiedPlan? PlanSoFar() =>
        (order, latest) is ({ } own, { } progress)
            ? own.Request.Answer(progress.Best) with
            {
                Tiles = own.Tiles,
            }
            : null;

    private async Task Run(JobQueue queue, Ticket ticket)
    {
        try
        {
            await Search(queue, order!);
        }
        catch (OperationCanceledException) when (abandon.IsCancellationRequested)
        {
            // It was deleted while it waited.
        }
        catch (Exception fault)
        {
            Fail(fault);
        }
        finally
        {
            (order, latest) = (null, null);
            lasted = Age;
            EndedAt = DateTime.UtcNow;
            ticket.Dispose();
        }
    }

    private async Task Search(JobQueue queue, JobOrder own)
    {
        SearchResult found = await queue.Run(own.Request.Search, this, stop.Token, abandon.Token);
        abandon.Token.ThrowIfCancellationRequested();
        notes = [.. found.Report.Notes];
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop.Token, queue.Stopping);
        result = await JobQueue.OnOwnThread(() =>
        {
            VerifiedPlan plan = own.Request.Answer(found) with { Tiles = own.Tiles };
            return new JobResult(own.Roads is null ? plan : OnRoadsIfPossible(plan, own.Roads, ending.Token));
        });
    }

    /// <summary>The best plan up to the fault is kept, unless that is what has failed.</summary>
    private void Fail(Exception fault)
    {
        FaultLog.Write("a job has failed", fault);
        error = fault.Message;
        notes = [.. notes, $"warning: the search has failed: {fault.Message}"];
        try
        {
            result = PlanSoFar() is { } plan ? new(plan) : null;
        }
        catch (Exception again)
        {
            FaultLog.Write("its last plan is lost", again);
        }
    }

    private VerifiedPlan OnRoadsIfPossible(VerifiedPlan plan, RoadAccess roads, CancellationToken token)
    {
        try
        {
            return plan.OnRoads(roads, token);
        }
        catch (InputException fault)
        {
            notes = [.. notes, $"warning: the roads driven are left out: {fault.Message}"];
            return plan;
        }
    }
}
