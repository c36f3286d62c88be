using System.Text.Json;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Service.Storage;

namespace GgaFast.Service.Jobs;

/// <summary>What a client is told of a job. Page/openapi.json describes each field.</summary>
internal sealed record JobStatus(string Id, string Name, DateTime Created, string Pass)
{
    public required string State { get; init; }

    public required double Seconds { get; init; }

    public required double Fraction { get; init; }

    public required PlanFigures? Best { get; init; }

    public required string[] Notes { get; init; }

    public JsonElement[] Stats { get; init; } = [];

    public string? Error { get; init; }

    public bool Resumes { get; init; }
}

/// <summary>One search that outlasts the request that brought it. Once it has ended, it keeps only its result.</summary>
internal sealed class Job
{
    /// <summary>A <see cref="JobRun"/>, and then its <see cref="JobResult"/>.</summary>
    private volatile object phase;

    /// <summary>A job that ended in an earlier process.</summary>
    public Job(JobHeading heading, JobResult result)
    {
        Heading = heading;
        phase = result;
        Ended = Task.CompletedTask;
    }

    /// <summary>Starts a job.</summary>
    /// <param name="heading">Who it is.</param>
    /// <param name="run">Its work.</param>
    /// <param name="keep">Is given the result before any client is.</param>
    public Job(JobHeading heading, JobRun run, Action<JobResult> keep)
    {
        Heading = heading;
        phase = run;
        Ended = Follow(run, keep);
    }

    public JobHeading Heading { get; }

    /// <summary>It never fails.</summary>
    public Task Ended { get; }

    public DateTime? EndedAt => (phase as JobResult)?.Ending.EndedAt;

    /// <summary>The time since it was made, which stands still once it has ended.</summary>
    public TimeSpan Age => (EndedAt ?? DateTime.UtcNow) - Heading.Created;

    public string State => StateOf(phase);

    public string Trace => (phase as JobResult)?.Text(JobOutput.Trace) ?? TraceTable.Csv([]);

    /// <inheritdoc cref="JobRun.Stop"/>
    public void Stop() => (phase as JobRun)?.Stop();

    /// <inheritdoc cref="JobRun.Abandon"/>
    public void Abandon() => (phase as JobRun)?.Abandon();

    /// <summary>The best plan so far; null until there is one.</summary>
    public string? PlanAs(PlanFormat format) =>
        phase switch
        {
            JobResult result => result.Text(JobOutput.NameOf(format)),
            JobRun { PlanSoFar: { } plan } => JobOutput.Render(format, plan),
            _ => null,
        };

    public JobStatus Status()
    {
        object now = phase;
        if (now is JobResult { Ending: var ending } result)
            return new(Heading.Id, Heading.Name, Heading.Created, Heading.Pass)
            {
                State = ending.State,
                Seconds = ending.Seconds,
                Fraction = 1,
                Best = ending.Best,
                Notes = ending.Notes,
                Stats = ending.Stats,
                Error = ending.Error,
                Resumes = result.Resumes,
            };

        var run = (JobRun)now;
        SolveProgress? latest = run.Latest;
        return new(Heading.Id, Heading.Name, Heading.Created, Heading.Pass)
        {
            State = StateOf(run),
            Seconds = run.Seconds,
            Fraction = latest?.Fraction ?? 0,
            Best = latest is null ? null : PlanFigures.Of(latest.Best),
            Notes = run.Notes,
        };
    }

    private static string StateOf(object phase) =>
        phase switch
        {
            JobResult result => result.Ending.State,
            JobRun { Latest: null } => "waiting",
            _ => "running",
        };

    private async Task Follow(JobRun run, Action<JobResult> keep)
    {
        JobResult result = await run.Run();
        keep(result);
        phase = result;
    }
}
