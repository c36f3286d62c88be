using System.Text.RegularExpressions;
using GgaFast.Experiments.Charts;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The pictures of one panel, and the table of the figures at which they end.</summary>
internal sealed partial class GapCharts(GapPanel panel)
{
    private const int CurveIntervals = 40;

    private static readonly AxisTitle GapAxis = new("Gap, %", IsLogarithmic: true);

    private string Title => $"Mean {panel.Measure}";

    private string Scope =>
        $"{panel.Convention}; {panel.Instances.Count} instance{(panel.Instances.Count == 1 ? "" : "s")}";

    private string[] Notes => [$"{Scope}.", .. panel.Notes];

    public TextTable Table =>
        new(
            $"What the charts show: the mean {panel.Measure}; {Scope}",
            ["Method", "Runs", "With a gap", "Mean gap %"],
            [
                .. panel.Methods.Select(method =>
                    new[]
                    {
                        method.Name,
                        $"{method.Runs.Length}",
                        $"{method.Runs.Count(panel.HasGap)}",
                        TextTable.Fixed(GapPanel.Mean(method.Runs, panel.Gap), 3),
                    }
                ),
            ]
        );

    /// <summary>For each method, the mean gap against time, from when all its runs that end with a gap have one.</summary>
    public Series[] Curves => Array.ConvertAll(panel.Methods, method => new Series(method.Name, Curve(method.Runs)));

    public Svg Convergence() => Chart.Lines(Title, new("Seconds", IsLogarithmic: true), GapAxis, Curves, Notes);

    public Svg Spread()
    {
        List<Strip> strips = [];
        foreach (var (series, method) in panel.Methods.Index())
        {
            foreach (var same in method.Runs.GroupBy(run => run.Key.InstanceHash))
            {
                string label = same.First().Instance + (panel.Methods.Length > 1 ? $", {method.Name}" : "");
                strips.Add(new(label, series, [.. same.Select(panel.Gap).OfType<double>()]));
            }
        }

        return Chart.Strips($"Each run's final {panel.Measure}", "Gap, %", strips, Notes);
    }

    /// <summary>The final mean gap for each time limit at which all of a method's runs have a gap. Null unless one has several.</summary>
    public Svg? ByTimeLimit()
    {
        Point[] MeanGaps(IEnumerable<RunRecord> method) =>
            [
                .. from run in method
                group run by run.Seconds into same
                where same.All(panel.HasGap)
                orderby same.Key
                select new Point(same.Key, GapPanel.Mean(same, panel.Gap)!.Value),
            ];
        RunRecord[] timed =
        [
            .. panel.Methods.SelectMany(method => method.Runs).Select(AtTimeLimit).OfType<RunRecord>(),
        ];
        Series[] lines = [.. Summary.Methods(timed).Select(method => new Series(method.Key, MeanGaps(method)))];
        if (!lines.Any(line => line.Points.Length > 1))
            return null;

        string[] onPoints = timed.All(panel.HasGap)
            ? []
            : ["A time limit has a point only if all its runs have a gap."];
        return Chart.Lines(
            Title,
            new("Time limit, seconds", IsLogarithmic: true),
            GapAxis,
            lines,
            [.. Notes, .. onPoints]
        );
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

    private Point[] Curve(RunRecord[] runs)
    {
        Dictionary<RunRecord, Point[]> gaps = runs.Where(panel.HasGap).Distinct().ToDictionary(run => run, GapsOf);
        if (gaps.Count == 0)
            return [];

        double first = Math.Max(1e-3, gaps.Values.Max(course => course[0].X));
        double last = Math.Max(first, gaps.Values.Max(course => course.Max(point => point.X)));
        IEnumerable<double> times = Enumerable
            .Range(0, CurveIntervals)
            .Select(tick => first * Math.Pow(last / first, (double)tick / CurveIntervals));
        double MeanGap(double time) =>
            GapPanel.Mean(gaps.Keys, run => gaps[run].Last(point => point.X <= time).Y)!.Value;
        return [.. times.Append(last).Distinct().Select(time => new Point(time, MeanGap(time)))];
    }

    /// <summary>The seconds and the gap of each of a run's plans that has one.</summary>
    private Point[] GapsOf(RunRecord run) =>
        [
            .. from step in run.Course
            let gap = panel.ReferenceOf(run)!.Gap(step.Cost, step.Vehicles)
            where gap is not null
            select new Point(step.Seconds, gap.Value),
        ];

    [GeneratedRegex(@" time-limit=(\S+)")]
    private static partial Regex TimeLimit();
}
