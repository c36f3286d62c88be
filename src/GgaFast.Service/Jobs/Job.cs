using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;

namespace GgaFast.Service.Jobs;

/// <summary>What a client is told of a job.</summary>
internal sealed record JobStatus(
    string Id,
    string State,
    double Seconds,
    double Fraction,
    PlanFigures? Best,
    string[] Notes,
    IReadOnlyList<ProfileRow> Stats
);

internal sealed record PlanFigures(bool Feasible, int Vehicles, double Distance, double Cost, int Unserved);

/// <summary>One search that outlasts the request that brought it.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A source of cancellation without a timer holds nothing to release."
)]
internal sealed class Job(FileRequest request) : IProgress<SolveProgress>
{
    private readonly CancellationTokenSource stop = new();
    private volatile SolveProgress? latest;
    private volatile VerifiedPlan? result;
    private volatile string[] notes = [.. request.Search.Notes];

    /// <summary>128 random bits, so whoever does not know it cannot guess it.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>If set, the last plan is drawn on the roads.</summary>
    public RoadAccess? Roads { get; init; }

    public MapTiles? Tiles { get; init; }

    public bool IsTraced => request.Search.Options.Trace;

    /// <summary>It never fails.</summary>
    public Task Ended { get; private set; } = Task.CompletedTask;

    public DateTime? EndedAt { get; private set; }

    /// <summary>Null until there is a first plan.</summary>
    public VerifiedPlan? BestPlan =>
        result ?? (latest is { } progress ? request.Answer(progress.Best) with { Tiles = Tiles } : null);

    private string State
    {
        get
        {
            if (!Ended.IsCompleted)
                return latest is null ? "waiting" : "running";
            if (result is null)
                return "failed";
            return stop.IsCancellationRequested ? "stopped" : "finished";
        }
    }

    public void Start(JobQueue queue, Ticket ticket) => Ended = Run(queue, ticket);

    public void Stop()
    {
        if (!Ended.IsCompleted)
            stop.Cancel();
    }

    public void Report(SolveProgress value) => latest = value;

    public JobStatus Status()
    {
        string state = State;
        PlanReport? best = result?.Report ?? latest?.Best;
        PlanFigures? figures = best is null
            ? null
            : new(best.Feasible, best.Vehicles, best.Distance, best.Cost, best.Unserved.Count);
        return new(
            Id,
            state,
            latest?.Elapsed.TotalSeconds ?? 0,
            Ended.IsCompleted ? 1 : latest?.Fraction ?? 0,
            figures,
            notes,
            result?.Report.Profile ?? []
        );
    }

    private async Task Run(JobQueue queue, Ticket ticket)
    {
        try
        {
            SearchResult found = await queue.Run(request.Search, this, stop.Token, CancellationToken.None);
            VerifiedPlan plan = request.Answer(found) with { Tiles = Tiles };
            notes = [.. plan.Report.Notes];
            result = Roads is null ? plan : await JobQueue.OnOwnThread(() => OnRoadsIfPossible(plan, Roads));
        }
        catch (Exception fault)
        {
            notes = [.. notes, $"warning: the search has failed: {fault.Message}"];
        }
        finally
        {
            ticket.Dispose();
            EndedAt = DateTime.UtcNow;
        }
    }

    private VerifiedPlan OnRoadsIfPossible(VerifiedPlan plan, RoadAccess roads)
    {
        try
        {
            return plan.OnRoads(roads);
        }
        catch (InputException fault)
        {
            notes = [.. notes, $"warning: the roads driven are left out: {fault.Message}"];
            return plan;
        }
    }
}
