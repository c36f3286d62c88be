using System.Globalization;
using System.Text.RegularExpressions;
using GgaFast.Evolution;
using GgaFast.Experiments.Charts;

namespace GgaFast.Experiments.Campaigns;

/// <summary>A campaign as a page: convergence, the spread of gaps, speedup, and the tables.</summary>
internal static partial class CampaignReport
{
    public static string Html(IReadOnlyList<RunRecord> runs)
    {
        IGrouping<string, RunRecord>[] methods = Summary.Methods(runs);
        Func<RunRecord, double, double> gap = Gaps(runs);
        List<string> parts = [.. new[] { ByTimeLimit(runs), Convergence(runs) }.OfType<string>()];
        parts.Add(Chart.Strips("Spread of the final gaps", "Gap, %", [.. methods.SelectMany(method => method.Where(run => run.Feasible).GroupBy(run => run.Key.InstanceHash).Select(same =>
            (methods.Length > 1 ? $"{same.First().Instance}, {method.Key}" : same.First().Instance, Array.IndexOf(methods, method), same.Select(run => gap(run, run.Cost)).ToArray())))]));
        foreach (var (method, points) in Summary.Speedups(runs))
        {
            parts.Add(Chart.Lines("Speedup", "Workers", "Speedup", [(method, points), ("ideal", [.. points.Select(point => point with { Y = point.X })])]));
            parts.Add(Chart.Lines("Efficiency", "Workers", "Speedup for each worker", [(method, [.. points.Select(point => point with { Y = point.Y / point.X })])]));
        }

        return Svg.Page("GgaFast campaign", [.. parts, .. Summary.Tables(runs).Select(table => table.Html())]);
    }

    /// <summary>The campaign's one picture: by time limit if it tried several, and else within the runs.</summary>
    public static string Picture(IReadOnlyList<RunRecord> runs) => ByTimeLimit(runs) ?? Convergence(runs);

    /// <summary>The final mean gap for each time limit at which a method completed every run. Null unless some method has several.</summary>
    private static string? ByTimeLimit(IReadOnlyList<RunRecord> runs)
    {
        Func<RunRecord, double, double> gap = Gaps(runs);
        RunRecord[] timed =
        [
            .. from run in runs
               let limit = TimeLimit().Match(run.Key.Options)
               let seconds = double.TryParse(limit.Groups[1].Value, CultureInfo.InvariantCulture, out double value) ? value : 0
               where seconds > 0
               select run with { Key = run.Key with { Options = run.Key.Options.Remove(limit.Index, limit.Length) }, Seconds = seconds },
        ];
        (string Method, Point[] Points)[] lines = [.. Summary.Methods(timed).Select(method => (method.Key, method.GroupBy(run => run.Seconds).Where(same => same.All(run => run.Feasible))
            .Select(same => new Point(same.Key, same.Average(run => gap(run, run.Cost)))).OrderBy(point => point.X).ToArray()))];
        return lines.Any(line => line.Points.Length > 1) ? Chart.Lines($"Mean gap to {Reference(runs)}", "Time limit, seconds", "Gap, %", lines, logarithmic: true) : null;
    }

    /// <summary>The mean gap against time, from when all runs of a method have a plan. A method without a trace shows its final plans.</summary>
    private static string Convergence(IReadOnlyList<RunRecord> runs)
    {
        Func<RunRecord, double, double> gap = Gaps(runs);
        Point[] Curve(IEnumerable<RunRecord> method)
        {
            (RunRecord Run, Milestone[] Steps)[] traces = [.. method.Where(run => run.Feasible).Select(run => (run, (Milestone[])[.. run.Convergence, new(run.Seconds, run.Cost, run.Vehicles, true)]))];
            if (traces.Length == 0)
                return [];
            double first = Math.Max(1e-3, traces.Max(trace => trace.Steps[0].Seconds)), last = Math.Max(first, traces.Max(trace => trace.Run.Seconds));
            return [.. Enumerable.Range(0, 41).Select(tick => tick == 40 ? last : first * Math.Pow(last / first, tick / 40.0)).Distinct()
                .Select(time => new Point(time, traces.Average(trace => gap(trace.Run, trace.Steps.Last(step => step.Seconds <= time).Cost))))];
        }

        return Chart.Lines($"Mean gap to {Reference(runs)}", "Seconds", "Gap, %", [.. Summary.Methods(runs).Select(method => (method.Key, Curve(method)))], logarithmic: true);
    }

    private static string Reference(IReadOnlyList<RunRecord> runs) => runs.All(run => run.Best is not null) ? "the best known" : "the best known, or else the campaign's best";

    [GeneratedRegex(@" time-limit=(\S+)")]
    private static partial Regex TimeLimit();

    private static Func<RunRecord, double, double> Gaps(IReadOnlyList<RunRecord> runs)
    {
        Dictionary<string, double> least = runs.Where(run => run.Feasible).GroupBy(run => run.Key.InstanceHash).ToDictionary(same => same.Key, same => same.Min(run => run.Cost));
        return (run, cost) => (run.Best?.Cost ?? least[run.Key.InstanceHash]) is var reference and > 0 ? 100 * ((cost / reference) - 1) : 0;
    }
}
