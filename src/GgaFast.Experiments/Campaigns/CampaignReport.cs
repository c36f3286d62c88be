using System.Text.RegularExpressions;
using GgaFast.Evolution;
using GgaFast.Experiments.Charts;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>A campaign as a page: convergence, the spread of gaps, speedup, and the tables.</summary>
internal sealed partial class CampaignReport(IReadOnlyList<RunRecord> runs)
{
    private const int CurveIntervals = 40;

    private readonly Dictionary<string, double> leastCost = Summary.LeastCosts(runs);

    private string GapTitle =>
        runs.All(run => run.Best is not null)
            ? "Mean gap to the best known"
            : "Mean gap to the best known, or else the campaign's best";

    public static string Html(IReadOnlyList<RunRecord> runs)
    {
        var report = new CampaignReport(runs);
        string?[] charts = [report.ByTimeLimit(), report.Convergence(), report.SpreadOfGaps(), .. report.Speedups()];
        return Svg.Page(
            "GgaFast campaign",
            [.. charts.OfType<string>(), .. Summary.Tables(runs).Select(table => table.Html())]
        );
    }

    /// <summary>The campaign's one picture: by time limit if it tried several, and else within the runs.</summary>
    public static string Picture(IReadOnlyList<RunRecord> runs)
    {
        var report = new CampaignReport(runs);
        return report.ByTimeLimit() ?? report.Convergence();
    }

    /// <summary>The run with its time limit taken out of its options and put in place of its seconds; null if it had none.</summary>
    private static RunRecord? AtTimeLimit(RunRecord run)
    {
        Match limit = TimeLimit().Match(run.Key.Options);
        if (!WordReader.IsNumber(limit.Groups[1].Value, out double seconds) || seconds <= 0)
            return null;
        return run with
        {
            Key = run.Key with { Options = run.Key.Options.Remove(limit.Index, limit.Length) },
            Seconds = seconds,
        };
    }

    /// <summary>A run without a trace shows only its final plan.</summary>
    private static Milestone[] Trace(RunRecord run) =>
        [.. run.Convergence, new(run.Seconds, run.Cost, run.Vehicles, Complete: true)];

    private double Gap(RunRecord run, double cost)
    {
        double reference = run.Best?.Cost ?? leastCost[run.Key.InstanceHash];
        return reference > 0 ? 100 * ((cost / reference) - 1) : 0;
    }

    private string SpreadOfGaps()
    {
        IGrouping<string, RunRecord>[] methods = Summary.Methods(runs);
        List<Strip> strips = [];
        foreach (var (series, method) in methods.Index())
        {
            foreach (var same in method.Where(run => run.Feasible).GroupBy(run => run.Key.InstanceHash))
            {
                string label = same.First().Instance + (methods.Length > 1 ? $", {method.Key}" : "");
                strips.Add(new(label, series, [.. same.Select(run => Gap(run, run.Cost))]));
            }
        }

        return Chart.Strips("Spread of the final gaps", "Gap, %", strips);
    }

    private IEnumerable<string> Speedups()
    {
        foreach (Series speedup in Summary.Speedups(runs))
        {
            var ideal = new Series("ideal", [.. speedup.Points.Select(point => point with { Y = point.X })]);
            Series efficiency = speedup with
            {
                Points = [.. speedup.Points.Select(point => point with { Y = point.Y / point.X })],
            };
            yield return Chart.Lines("Speedup", "Workers", "Speedup", [speedup, ideal]);
            yield return Chart.Lines("Efficiency", "Workers", "Speedup for each worker", [efficiency]);
        }
    }

    /// <summary>
    /// The final mean gap for each time limit at which a method completed every run. Null unless some method has
    /// several.
    /// </summary>
    private string? ByTimeLimit()
    {
        IEnumerable<Point> MeanGaps(IEnumerable<RunRecord> method) =>
            from run in method
            group run by run.Seconds into same
            where same.All(run => run.Feasible)
            orderby same.Key
            select new Point(same.Key, same.Average(run => Gap(run, run.Cost)));
        RunRecord[] timed = [.. runs.Select(AtTimeLimit).OfType<RunRecord>()];
        Series[] lines = [.. Summary.Methods(timed).Select(method => new Series(method.Key, [.. MeanGaps(method)]))];
        return lines.Any(line => line.Points.Length > 1)
            ? Chart.Lines(GapTitle, "Time limit, seconds", "Gap, %", lines, logarithmic: true)
            : null;
    }

    private string Convergence()
    {
        Series[] curves =
        [
            .. Summary
                .Methods(runs)
                .Select(method => new Series(method.Key, Curve([.. method.Where(run => run.Feasible)]))),
        ];
        return Chart.Lines(GapTitle, "Seconds", "Gap, %", curves, logarithmic: true);
    }

    /// <summary>The mean gap against time, from when all the runs have a plan.</summary>
    private Point[] Curve(RunRecord[] complete)
    {
        if (complete.Length == 0)
            return [];
        double first = Math.Max(1e-3, complete.Max(run => Trace(run)[0].Seconds));
        double last = Math.Max(first, complete.Max(run => run.Seconds));
        IEnumerable<double> times = Enumerable
            .Range(0, CurveIntervals)
            .Select(tick => first * Math.Pow(last / first, (double)tick / CurveIntervals));
        double MeanGap(double time) =>
            complete.Average(run => Gap(run, Trace(run).Last(step => step.Seconds <= time).Cost));
        return [.. times.Append(last).Distinct().Select(time => new Point(time, MeanGap(time)))];
    }

    [GeneratedRegex(@" time-limit=(\S+)")]
    private static partial Regex TimeLimit();
}
