using MathNet.Numerics.Statistics;
using static GgaFast.Experiments.TextTable;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The paper's Tables 4 and 5, and its section 6.2, from the runs of a campaign.</summary>
internal static class Summary
{
    /// <summary>The runs by method. Runs that share a label but not their options or workers are different methods.</summary>
    public static IGrouping<string, RunRecord>[] Methods(IReadOnlyList<RunRecord> runs)
    {
        ILookup<string, RunKey> variants = runs.Select(run => run.Key).DistinctBy(key => (key.Method, key.Options, key.Workers)).ToLookup(key => key.Method);
        string Label(RunKey key)
        {
            string[] own = [.. key.Options.Split(' ').Where(option => !variants[key.Method].All(other => other.Options.Split(' ').Contains(option)))];
            return string.Join(' ', [key.Method, .. own, .. variants[key.Method].All(other => other.Workers == key.Workers) ? Array.Empty<string>() : [$"workers={key.Workers}"]]);
        }

        return [.. runs.GroupBy(run => Label(run.Key))];
    }

    public static IEnumerable<TextTable> Tables(IReadOnlyList<RunRecord> runs)
    {
        foreach (IGrouping<string, RunRecord> method in Methods(runs))
        {
            RunRecord first = method.First();
            RunRecord[][] instances = [.. method.GroupBy(run => run.Key.InstanceHash).Select(same => same.ToArray())];
            string Overall(Func<RunRecord, double?> figure, int decimals) => Fixed(instances.Average(same => same.Average(figure)), decimals);
            yield return new(
                $"{method.Key}: {first.Key.Options}; version {first.Version}; {first.Cpu}; {first.Backend}",
                ["Instance", "Runs", "Known NV", "Known", "NV", "Best", "Worst", "Mean", "Deviation", "RE %", "Mean gap %", "Integral", "Seconds", "Moves/s"],
                [.. instances.Select(Row), [
                    "All", $"{method.Count()}", first.Best?.Vehicles is null ? "-" : $"{instances.Sum(same => same[0].Best?.Vehicles)}", "", $"{instances.Sum(same => Best(same)?.Vehicles)}", "", "", "", "",
                    Fixed(instances.Average(same => Best(same)?.Gap), 3) + Counted([.. instances.Select(same => Best(same)?.Gap)]),
                    Overall(run => run.Gap, 3) + Counted([.. method.Select(run => run.Gap)]), Overall(run => run.PrimalIntegral, 3), Overall(run => run.Seconds, 2), Overall(run => run.MovesPerSecond, 0)]]);
        }

        foreach (var (method, points) in Speedups(runs))
            yield return new($"Speedup of {method}, by moves per second", ["Workers", "Speedup", "Efficiency"], [.. points.Select(point => new[] { $"{point.X}", Fixed(point.Y, 2), Fixed(point.Y / point.X, 2) })]);
    }

    /// <summary>For each method that ran on several numbers of workers, its speedup. The fewest workers count as fully efficient.</summary>
    public static IEnumerable<(string Method, Point[] Points)> Speedups(IReadOnlyList<RunRecord> runs) =>
        from method in runs.Where(run => run.MovesPerSecond > 0).GroupBy(run => (run.Key.Method, run.Key.Options))
        let fewest = method.Min(run => run.Key.Workers)
        let rates = method.Where(run => run.Key.Workers == fewest).ToLookup(run => run.Key.InstanceHash, run => run.MovesPerSecond)
        let points = method.Where(run => rates.Contains(run.Key.InstanceHash)).GroupBy(run => run.Key.Workers).OrderBy(same => same.Key)
            .Select(same => new Point(same.Key, fewest * same.Average(run => run.MovesPerSecond / rates[run.Key.InstanceHash].Average())!.Value)).ToArray()
        where points.Length > 1
        select (method.Key.Method, points);

    /// <summary>A run that is incomplete, or has more vehicles than the best known, has no gap. A mean that leaves any out says so.</summary>
    private static string Counted(double?[] gaps) => gaps.Count(gap => gap is not null) is var count && count > 0 && count < gaps.Length ? $" ({count} of {gaps.Length})" : "";

    private static RunRecord? Best(RunRecord[] runs) => runs.Where(run => run.Feasible).MinBy(run => (run.Objective == Objective.Fleet ? run.Vehicles : 0, run.Cost));

    private static string[] Row(RunRecord[] runs)
    {
        RunRecord? best = Best(runs);
        double[] costs = [.. runs.Where(run => run.Feasible).Select(run => run.Cost)];
        return
        [
            runs[0].Instance, costs.Length == runs.Length ? $"{runs.Length}" : $"{costs.Length} of {runs.Length} complete", Fixed(runs[0].Best?.Vehicles, 0), Fixed(runs[0].Best?.Cost, 2),
            Fixed(best?.Vehicles, 0), Fixed(best?.Cost, 2), Fixed(costs.Maximum(), 2), Fixed(costs.Mean(), 2), Fixed(costs.StandardDeviation(), 2), Fixed(best?.Gap, 3),
            Fixed(runs.Average(run => run.Gap), 3) + Counted([.. runs.Select(run => run.Gap)]), Fixed(runs.Average(run => run.PrimalIntegral), 3), Fixed(runs.Average(run => run.Seconds), 2), Fixed(runs.Average(run => run.MovesPerSecond), 0),
        ];
    }
}
