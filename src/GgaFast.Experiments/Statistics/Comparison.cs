using GgaFast.Experiments.Charts;
using static GgaFast.Experiments.Charts.TextTable;

namespace GgaFast.Experiments.Statistics;

/// <summary>The paper's tests on a table of results, each with its variant named.</summary>
internal sealed class Comparison
{
    private const double Level = 0.05;

    private readonly Results results;
    private readonly string[] methods;
    private readonly Friedman friedman;
    private readonly (int First, int Second)[] pairs;
    private readonly double[] unadjusted;
    private readonly double[] adjusted;

    public Comparison(Results results)
    {
        this.results = results;
        methods = results.Methods;
        friedman = new(results.Rows);
        pairs = PairAdjustment.Pairs(methods.Length);
        unadjusted = Array.ConvertAll(pairs, pair => friedman.PairP(pair.First, pair.Second));
        adjusted = PairAdjustment.Adjust(methods.Length, unadjusted);
    }

    /// <summary>The gap for the times to target; by default the campaigns' own, or else their median final gap.</summary>
    public double? Target { get; init; }

    /// <summary>The tests that need only ranks.</summary>
    public TextTable[] RankTables => [MeanRanks(), FriedmansTest(), PairsOfRanks(), WilcoxonsTest()];

    public List<TextTable> Tables
    {
        get
        {
            List<TextTable> tables = [.. RankTables, new PairedComparison(results).Table];
            if (Profiles.Times is { } times)
                tables.Add(times.Table);
            return tables;
        }
    }

    /// <summary>The critical-difference diagram.</summary>
    public Svg Picture => Chart.CriticalDifference(methods, friedman.MeanRanks, Differ);

    private Profiles Profiles => field ??= new(results, Target);

    public string Html() =>
        Svg.Page("GgaFast comparison", [Picture, .. Profiles.Pictures(), .. Tables.Select(table => table.Html())]);

    private TextTable MeanRanks()
    {
        string caption =
            $"Mean ranks over {results.Rows.Length} instances; lower is better. {string.Join(' ', results.Notes)}".TrimEnd();
        var ranked = methods
            .Zip(friedman.MeanRanks, (name, rank) => (Name: name, Rank: rank))
            .OrderBy(method => method.Rank);
        return new(
            caption,
            ["Method", "Mean rank"],
            [.. ranked.Select(method => new[] { method.Name, Fixed(method.Rank, 2) })]
        );
    }

    private TextTable FriedmansTest()
    {
        string[] Row(string variant, double statistic) =>
            [variant, Significant(statistic), Significant(friedman.P(statistic))];
        string[][] rows =
        [
            Row("without tie correction", friedman.Statistic),
            Row("with tie correction", friedman.TieCorrected),
        ];
        return new(
            $"Friedman's test, chi-squared with {methods.Length - 1} degrees of freedom",
            ["Variant", "Statistic", "p"],
            rows
        );
    }

    private TextTable PairsOfRanks()
    {
        string[] Row(int pair) =>
            [Name(BetterFirst(pairs[pair])), Significant(unadjusted[pair]), Significant(adjusted[pair])];
        string[] headers = ["Pair", "Unadjusted p", $"{PairAdjustment.Name(methods.Length)} p"];
        return new(
            $"Differences of mean ranks, two-sided, adjusted over all {pairs.Length} pairs",
            headers,
            [.. Enumerable.Range(0, pairs.Length).Select(Row)]
        );
    }

    private TextTable WilcoxonsTest()
    {
        const string Caption =
            "Wilcoxon's signed-rank test, unadjusted, equal pairs dropped. "
            + "One-sided: the first is lower, by the normal approximation without continuity correction";
        string[] Row((int First, int Second) pair)
        {
            var test = Wilcoxon.Of(ResultsOf(pair.First), ResultsOf(pair.Second));
            string exact = test.ExactTwoSided is double p ? Significant(p) : "-";
            return [Name(pair), $"{test.Wins}", $"{test.Losses}", Significant(test.OneSided), exact];
        }

        return new(
            Caption,
            ["Pair", "Wins", "Losses", "One-sided p", "Exact two-sided p"],
            [.. pairs.Select(BetterFirst).Select(Row)]
        );
    }

    private bool Differ(int a, int b) => adjusted[Array.IndexOf(pairs, (Math.Min(a, b), Math.Max(a, b)))] < Level;

    private (int First, int Second) BetterFirst((int First, int Second) pair) =>
        friedman.MeanRanks[pair.First] <= friedman.MeanRanks[pair.Second] ? pair : (pair.Second, pair.First);

    private string Name((int First, int Second) pair) => $"{methods[pair.First]} vs {methods[pair.Second]}";

    private double[] ResultsOf(int method) => Array.ConvertAll(results.Rows, row => row[method]);
}
