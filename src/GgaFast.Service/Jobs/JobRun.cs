using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using GgaFast.Evolution.Requests;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Roads;
using GgaFast.Service.Policy;
using GgaFast.Service.Storage;

namespace GgaFast.Service.Jobs;

/// <summary>A job from its order to its result. Other threads look at its progress.</summary>
/// <param name="id">The job's.</param>
/// <param name="ordered">Complete at once, unless the request is being read again after a restart.</param>
/// <param name="queue">Gives it its turn.</param>
/// <param name="database">Takes its checkpoints.</param>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A source of cancellation without a timer holds nothing to release."
)]
internal sealed class JobRun(string id, Task<JobOrder> ordered, JobQueue queue, JobDatabase database)
    : IProgress<SolveProgress>
{
    private readonly CancellationTokenSource stop = new();
    private readonly CancellationTokenSource abandon = new();
    private volatile SolveProgress? latest;
    private volatile string[] notes = [];

    /// <summary>Null until it has a plan.</summary>
    public SolveProgress? Latest => latest;

    public string[] Notes => notes;

    public double Seconds => latest?.Elapsed.TotalSeconds ?? 0;

    public VerifiedPlan? PlanSoFar => latest is { } progress ? Answer(ordered.Result, progress.Best) : null;

    /// <summary>Ends the search, and keeps its plan.</summary>
    public void Stop() => stop.Cancel();

    /// <summary>Nobody wants its plan any more.</summary>
    public void Abandon()
    {
        stop.Cancel();
        abandon.Cancel();
    }

    public void Report(SolveProgress value) => latest = value;

    /// <summary>It never fails.</summary>
    public async Task<JobResult> Run()
    {
        JobResult result;
        try
        {
            result = await Plan(await ordered);
        }
        catch (OperationCanceledException) when (abandon.IsCancellationRequested)
        {
            result = Result("stopped", plan: null);
        }
        catch (Exception fault)
        {
            result = Failed(fault);
        }

        bool isCutShort = queue.Stopping.IsCancellationRequested && !stop.IsCancellationRequested;
        // A request that cannot be read again stays in the store: its router may be back by the next start.
        bool isPassing = isCutShort || abandon.IsCancellationRequested || !ordered.IsCompletedSuccessfully;
        return result with { Resumes = isCutShort && database.OutlivesProcess, IsPassing = isPassing };
    }

    private static VerifiedPlan Answer(JobOrder order, PlanReport report) =>
        order.Request.Answer(report) with
        {
            Tiles = order.Tiles,
        };

    private async Task<JobResult> Plan(JobOrder order)
    {
        notes = [.. order.Request.Search.Notes];
        SearchResult found = order.Given is { } given ? new(given, new()) : await Search(order.Request.Search);
        abandon.Token.ThrowIfCancellationRequested();

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop.Token, queue.Stopping);
        return await OwnThread.Run(() =>
        {
            VerifiedPlan plan = Answer(order, found.Report) with { Convergence = found.Statistics.Convergence };
            notes = [.. plan.Report.Notes];
            if (order.Roads is not null)
                plan = OnRoadsIfPossible(plan, order.Roads, ending.Token);
            return Result(stop.IsCancellationRequested ? "stopped" : "finished", plan);
        });
    }

    private Task<SearchResult> Search(SolveRequest request)
    {
        if (database.OutlivesProcess)
            request = new JobCheckpoint(database, id, () => Seconds).Resume(request);
        return queue.Run(request, this, stop.Token, abandon.Token);
    }

    private JobResult Result(string state, VerifiedPlan? plan, string? error = null)
    {
        JobOutput[] outputs = plan is null ? [] : JobOutput.AllOf(plan);
        JsonElement[] stats =
        [
            .. (plan?.Report.Profile ?? []).Select(row =>
                JsonSerializer.SerializeToElement(row, JsonSerializerOptions.Web)
            ),
        ];
        PlanFigures? best = plan is null ? null : PlanFigures.Of(plan.Report);
        return new(new(state, DateTime.UtcNow, Seconds, best, notes, stats, error), outputs);
    }

    /// <summary>The best plan up to the fault is kept, unless that is what has failed.</summary>
    private JobResult Failed(Exception fault)
    {
        FaultLog.Write("a job has failed", fault);
        notes = [.. notes, $"warning: the search has failed: {fault.Message}"];
        try
        {
            return Result("failed", PlanSoFar, fault.Message);
        }
        catch (Exception again)
        {
            FaultLog.Write("its last plan is lost", again);
            return Result("failed", plan: null, fault.Message);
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
