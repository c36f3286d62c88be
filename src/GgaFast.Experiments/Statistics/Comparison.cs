using GgaFast.Experiments.Charts;
using static GgaFast.Experiments.TextTable;

namespace GgaFast.Experiments.Statistics;

/// <summary>The paper's tests on a table of results, each with its variant named.</summary>
internal sealed class Comparison
{
    public Comparison(Results results)
    {
        string[] methods = results.Methods;
        var friedman = new Friedman(results.Rows);
        (int First, int Second)[] pairs = PairAdjustment.Pairs(methods.Length);
        double[] p = Array.ConvertAll(pairs, pair => friedman.PairP(pair.First, pair.Second)), adjusted = PairAdjustment.Adjust(methods.Length, p);
        (int First, int Second) BetterFirst((int First, int Second) pair) => friedman.MeanRanks[pair.First] <= friedman.MeanRanks[pair.Second] ? pair : (pair.Second, pair.First);
        string Name((int First, int Second) pair) => $"{methods[pair.First]} vs {methods[pair.Second]}";
        double[] Column(int method) => Array.ConvertAll(results.Rows, row => row[method]);
        Tables =
        [
            new($"Mean ranks over {results.Rows.Length} instances; lower is better. {string.Join(' ', results.Notes)}".TrimEnd(), ["Method", "Mean rank"],
                [.. methods.Index().OrderBy(method => friedman.MeanRanks[method.Index]).Select(method => new[] { method.Item, Fixed(friedman.MeanRanks[method.Index], 2) })]),
            new($"Friedman's test, chi-squared with {methods.Length - 1} degrees of freedom", ["Variant", "Statistic", "p"],
            [
                ["without tie correction", Significant(friedman.Statistic), Significant(friedman.P(friedman.Statistic))],
                ["with tie correction", Significant(friedman.TieCorrected), Significant(friedman.P(friedman.TieCorrected))],
            ]),
            new($"Differences of mean ranks, two-sided, adjusted over all {pairs.Length} pairs", ["Pair", "Unadjusted p", $"{PairAdjustment.Name(methods.Length)} p"],
                [.. pairs.Select((pair, index) => new[] { Name(BetterFirst(pair)), Significant(p[index]), Significant(adjusted[index]) })]),
            new("Wilcoxon's signed-rank test, unadjusted, equal pairs dropped. One-sided: the first is lower, by the normal approximation without continuity correction",
                ["Pair", "Wins", "Losses", "One-sided p", "Exact two-sided p"],
                [.. from pair in pairs.Select(BetterFirst)
                    let test = Wilcoxon.Of(Column(pair.First), Column(pair.Second))
                    select new[] { Name(pair), $"{test.Wins}", $"{test.Losses}", Significant(test.OneSided), test.ExactTwoSided is double exact ? Significant(exact) : "-" }]),
        ];
        Picture = Chart.CriticalDifference(methods, friedman.MeanRanks, (a, b) => adjusted[Array.IndexOf(pairs, (Math.Min(a, b), Math.Max(a, b)))] < 0.05);
    }

    public TextTable[] Tables { get; }

    /// <summary>The critical-difference diagram, as SVG.</summary>
    public string Picture { get; }

    public string Html() => Svg.Page("GgaFast comparison", [Picture, .. Tables.Select(table => table.Html())]);
}
