using GgaFast.Experiments.Charts;
using MathNet.Numerics.Statistics;
using static GgaFast.Experiments.Charts.TextTable;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The paper's Tables 4 and 5, and its section 6.2, from the runs of a campaign.</summary>
internal static class Summary
{
    private static readonly string[] Headers =
    [
        "Instance",
        "Runs",
        "Known NV",
        "Known",
        "NV",
        "Best",
        "Worst",
        "Mean",
        "Deviation",
        "RE %",
        "Mean gap %",
        "Integral",
        "Seconds",
        "Moves/s",
    ];

    /// <summary>The runs by method. Runs that share a label but not their options or workers are different methods.</summary>
    public static IGrouping<string, RunRecord>[] Methods(IReadOnlyList<RunRecord> runs)
    {
        ILookup<string, RunKey> variants = runs.Select(run => run.Key)
            .DistinctBy(key => (key.Method, key.Options, key.Workers))
            .ToLookup(key => key.Method);
        return [.. runs.GroupBy(run => Label(run.Key, variants[run.Key.Method]))];
    }

    /// <summary>The best complete run under its objective; null if there is none.</summary>
    public static RunRecord? Best(IEnumerable<RunRecord> runs) =>
        runs.Where(run => run.Feasible).MinBy(run => (run.Objective == Objective.Fleet ? run.Vehicles : 0, run.Cost));

    public static IEnumerable<TextTable> Tables(IReadOnlyList<RunRecord> runs)
    {
        foreach (IGrouping<string, RunRecord> method in Methods(runs))
        {
            RunRecord first = method.First();
            RunRecord[][] instances = [.. method.GroupBy(run => run.Key.InstanceHash).Select(same => same.ToArray())];
            string[] commits = [.. method.Select(run => run.Commit).Where(commit => commit.Length > 0).Distinct()];
            string build = commits.Length == 0 ? first.Version : $"{first.Version} at {string.Join(" and ", commits)}";
            string caption = $"{method.Key}: {first.Key.Options}; version {build}; {first.Cpu}; {first.Backend}";
            yield return new(caption, Headers, [.. instances.Select(Row), OverallRow(instances)]);
        }

        foreach (var sameTarget in runs.Where(run => run.Target is not null).GroupBy(run => run.Target!.Value))
        {
            var methods = Methods(runs)
                .Select(method =>
                    (method.Key, method.Intersect(sameTarget).Select(run => run.SecondsToTarget).ToArray())
                );
            yield return new TimeToTarget(sameTarget.Key, [.. methods]).Table;
        }

        foreach (Series speedup in Speedups(runs))
        {
            string[][] rows =
            [
                .. speedup.Points.Select(point =>
                    new[] { $"{point.X}", Fixed(point.Y, 2), Fixed(point.Y / point.X, 2) }
                ),
            ];
            yield return new(
                $"Speedup of {speedup.Name}, by moves per second",
                ["Workers", "Speedup", "Efficiency"],
                rows
            );
        }
    }

    /// <summary>For each method that ran on several numbers of workers, its speedup. The fewest workers count as fully efficient.</summary>
    public static IEnumerable<Series> Speedups(IReadOnlyList<RunRecord> runs)
    {
        foreach (
            var method in runs.Where(run => run.MovesPerSecond > 0).GroupBy(run => (run.Key.Method, run.Key.Options))
        )
        {
            int fewest = method.Min(run => run.Key.Workers);
            var baseRates = method
                .Where(run => run.Key.Workers == fewest)
                .ToLookup(run => run.Key.InstanceHash, run => run.MovesPerSecond);
            IEnumerable<Point> speedups =
                from run in method
                where baseRates.Contains(run.Key.InstanceHash)
                group run.MovesPerSecond / baseRates[run.Key.InstanceHash].Average() by run.Key.Workers into ratios
                orderby ratios.Key
                select new Point(ratios.Key, fewest * ratios.Average()!.Value);
            if (speedups.ToArray() is { Length: > 1 } points)
                yield return new(method.Key.Method, points);
        }
    }

    /// <summary>The method's name, and whatever sets this variant apart from the others of that name.</summary>
    private static string Label(RunKey key, IEnumerable<RunKey> variants)
    {
        bool IsCommon(string option) => variants.All(other => other.Options.Split(' ').Contains(option));
        List<string> parts = [key.Method, .. key.Options.Split(' ').Where(option => !IsCommon(option))];
        if (variants.Any(other => other.Workers != key.Workers))
            parts.Add($"workers={key.Workers}");
        return string.Join(' ', parts);
    }

    /// <summary>
    /// A run that is incomplete, or has more vehicles than the best known, has no gap. A mean that leaves any out says
    /// so.
    /// </summary>
    private static string Counted(IEnumerable<RunRecord?> runs)
    {
        int all = runs.Count();
        int withGap = runs.Count(run => run?.Gap is not null);
        return withGap > 0 && withGap < all ? $" ({withGap} of {all})" : "";
    }

    private static string[] Row(RunRecord[] runs)
    {
        RunRecord? best = Best(runs);
        double[] costs = [.. runs.Where(run => run.Feasible).Select(run => run.Cost)];
        return
        [
            runs[0].Instance,
            costs.Length == runs.Length ? $"{runs.Length}" : $"{costs.Length} of {runs.Length} complete",
            Fixed(runs[0].Best?.Vehicles, 0),
            Fixed(runs[0].Best?.Cost, 2),
            Fixed(best?.Vehicles, 0),
            Fixed(best?.Cost, 2),
            Fixed(costs.Maximum(), 2),
            Fixed(costs.Mean(), 2),
            Fixed(costs.StandardDeviation(), 2),
            Fixed(best?.Gap, 3),
            Fixed(runs.Average(run => run.Gap), 3) + Counted(runs),
            Fixed(runs.Average(run => run.PrimalIntegral), 3),
            Fixed(runs.Average(run => run.Seconds), 2),
            Fixed(runs.Average(run => run.MovesPerSecond), 0),
        ];
    }

    /// <summary>Each instance weighs the same, however many runs it has.</summary>
    private static string[] OverallRow(RunRecord[][] instances)
    {
        string Mean(Func<RunRecord, double?> measure, int decimals) =>
            Fixed(instances.Average(same => same.Average(measure)), decimals);
        RunRecord[] runs = [.. instances.SelectMany(same => same)];
        RunRecord?[] bests = Array.ConvertAll(instances, Best);
        string knownVehicles = runs[0].Best?.Vehicles is null
            ? "-"
            : $"{instances.Sum(same => same[0].Best?.Vehicles)}";
        return
        [
            "All",
            $"{runs.Length}",
            knownVehicles,
            "",
            $"{bests.Sum(best => best?.Vehicles)}",
            "",
            "",
            "",
            "",
            Fixed(bests.Average(best => best?.Gap), 3) + Counted(bests),
            Mean(run => run.Gap, 3) + Counted(runs),
            Mean(run => run.PrimalIntegral, 3),
            Mean(run => run.Seconds, 2),
            Mean(run => run.MovesPerSecond, 0),
        ];
    }
}
