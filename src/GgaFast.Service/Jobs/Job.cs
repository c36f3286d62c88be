using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;

namespace GgaFast.Service.Jobs;

/// <summary>What a client is told of a job.</summary>
internal sealed record JobStatus(
    string Id,
    string State,
    double Seconds,
    double Fraction,
    PlanFigures? Best,
    string[] Notes
);

internal sealed record PlanFigures(bool Feasible, int Vehicles, double Distance, double Cost, int Unserved);

/// <summary>One search that outlasts the request that brought it.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A source of cancellation without a timer holds nothing to release."
)]
internal sealed class Job(ParsedProblem file, SolveOptions options) : IProgress<SolveProgress>
{
    private readonly CancellationTokenSource stop = new();
    private volatile SolveProgress? latest;
    private volatile VerifiedPlan? result;
    private volatile string[] notes = [.. file.Notes];

    /// <summary>128 random bits, so whoever does not know it cannot guess it.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>If set, the last plan is drawn on the roads.</summary>
    public RoadAccess? Roads { get; init; }

    public MapTiles? Tiles { get; init; }

    /// <summary>It never fails.</summary>
    public Task Ended { get; private set; } = Task.CompletedTask;

    public DateTime? EndedAt { get; private set; }

    /// <summary>Null until there is a first plan.</summary>
    public VerifiedPlan? BestPlan => result ?? (latest is { } progress ? Verified(progress.Best) : null);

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
            notes
        );
    }

    /// <summary>The reasons for unserved stops are worded again, with the file's clock times.</summary>
    private VerifiedPlan Verified(PlanReport report) =>
        new(file, file.Times.IsClock && !report.Feasible ? file.Verify(report.Plan) : report) { Tiles = Tiles };

    private async Task Run(JobQueue queue, Ticket ticket)
    {
        try
        {
            SearchResult found = await queue.Run(file.Problem, options, this, stop.Token, CancellationToken.None);
            VerifiedPlan plan = Verified(found.Report) with { Convergence = found.Statistics.Convergence };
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
