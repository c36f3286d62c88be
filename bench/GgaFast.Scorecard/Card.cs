using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Experiments.Statistics;

namespace GgaFast.Scorecard;

/// <summary>The table of results. The two trials of a measure run one after the other, so that a noisy spell hits both.</summary>
internal sealed class Card(Runs runs, string[] data, int seeds, int every)
{
    private const double LongestRepeatedRun = 60;

    private static readonly string[] Headers =
    [
        "Measure",
        "Tested",
        "Beside",
        "Pairs of runs",
        "Gap, %",
        "Beside's gap, %",
        "Difference, with 95% interval",
        "Vehicles",
    ];

    public TextTable Fill(IEnumerable<Measure> measures) =>
        new("Mean gaps to the best known, or else to the better plan of each pair", Headers, [.. measures.Select(Row)]);

    private string[] Row(Measure measure)
    {
        Pair[] pairs = [.. Pairs(measure)];
        string[] title = [measure.Name, measure.Tested.ToString(), measure.Reference.ToString()];
        if (pairs.Length == 0)
            return [.. title, $"no folder '{measure.Set.Folder}'", "-", "-", "-", "-"];

        Pair[] complete = Array.FindAll(pairs, pair => pair.Tested.Feasible && pair.Reference.Feasible);
        MeanInterval tested = MeanInterval.Of(complete.Select(pair => pair.GapOf(pair.Tested)));
        MeanInterval reference = MeanInterval.Of(complete.Select(pair => pair.GapOf(pair.Reference)));
        MeanInterval difference = MeanInterval.Of(
            complete.Select(pair => pair.GapOf(pair.Tested) - pair.GapOf(pair.Reference))
        );
        return
        [
            .. title,
            complete.Length == pairs.Length ? $"{pairs.Length}" : $"{complete.Length} of {pairs.Length} complete",
            TextTable.Fixed(tested.Mean, 2),
            TextTable.Fixed(reference.Mean, 2),
            $"{TextTable.Fixed(difference.Mean, 2)} ± {TextTable.Fixed(difference.HalfWidth, 2)}",
            $"{pairs.Sum(pair => pair.Tested.Vehicles)} beside {pairs.Sum(pair => pair.Reference.Vehicles)}",
        ];
    }

    private IEnumerable<Pair> Pairs(Measure measure)
    {
        int repeats = measure.Tested.Seconds > LongestRepeatedRun ? 1 : seeds;
        foreach (string[] paths in Instance.PathsOf(measure.Set, data).Chunk(every))
        {
            var instance = Instance.Read(paths[^1], measure.Set);
            for (int seed = 1; seed <= repeats; seed++)
                yield return new(runs.Get(instance, measure.Tested, seed), runs.Get(instance, measure.Reference, seed));
        }
    }

    private sealed record Pair(RunRecord Tested, RunRecord Reference)
    {
        public double GapOf(RunRecord run) =>
            100 * ((run.Cost / (run.Best?.Cost ?? Math.Min(Tested.Cost, Reference.Cost))) - 1);
    }
}
