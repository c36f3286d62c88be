using System.Diagnostics;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Requests;

namespace GgaFast.Cli.Running;

/// <summary>A solve as a campaign records it, and its plan.</summary>
internal sealed record MeasuredRun(RunRecord Record, VerifiedPlan Plan)
{
    public static MeasuredRun Of(
        Runner runner,
        FileRequest request,
        RunKey key,
        Goal? goal = null,
        IProgress<SolveProgress>? progress = null
    )
    {
        long began = Stopwatch.GetTimestamp();
        SearchResult result = runner.Solve(request.Search, progress);
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;

        Objective objective = request.Search.Options.Objective;
        RunRecord record = RunRecord.Of(
            key,
            request.File,
            objective,
            result.Report,
            seconds,
            result.Statistics.Convergence,
            goal
        ) with
        {
            MovesPerSecond = Math.Round(result.Statistics.MovesPerSecond),
            Commit = ThisBuild.Commit,
            Backend = runner.Processor.Description,
            VectorBits = (int)runner.Width,
        };
        return new(record, request.Answer(result));
    }
}
