using System.Net;
using System.Text;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Experiments.Statistics;
using GgaFast.Formats.Text;
using static GgaFast.Experiments.Charts.TextTable;

namespace GgaFast.Experiments.Reproduction;

/// <summary>The published figures beside those of some runs. An instance without a complete run has dashes.</summary>
internal sealed class ReproductionPage(IReadOnlyList<RunRecord> runs)
{
    public TextTable[] Tables =>
        [Table4(), Table5(), .. Summary.Tables(RunsOf(Experiment.Speedup)).Skip(RunsOf(Experiment.Speedup).Length)];

    public string Html()
    {
        IEnumerable<Svg> speedups = Summary
            .Speedups(runs)
            .Select(measured => Chart.Lines("Speedup", new("Threads"), new("Speedup"), [measured, Ideal(measured)]));
        string machine = runs.Count == 0 ? "" : $" Ours ran on {runs[0].Cpu}; {runs[0].Backend}.";
        return Svg.Page(
            "The Grid-based Genetic Algorithm, reproduced",
            [
                Paragraph(
                    $"The published figures are from Cruz-Chávez et al. (2019), who used 60 and 120 cores.{machine}"
                ),
                .. Tables.Select(table => table.Html()),
                .. speedups,
                .. Section("Table 4's errors, as published and ours", ErrorsOfTable4()),
                .. Section(
                    "Table 6's published ranks",
                    Wide(Published.MethodsOfTable6, Published.Table4.Select(row => row.Ranks))
                ),
                .. Section(
                    "Table 7's published ranks",
                    Wide(Published.MethodsOfTable7, Published.Table5.Select(row => row.Ranks))
                ),
            ]
        );
    }

    private static Series Ideal(Series measured) =>
        new("ideal", [.. measured.Points.Select(point => point with { Y = point.X })]);

    private static string Paragraph(string text) => $"<p>{WebUtility.HtmlEncode(text)}</p>\n";

    private static IEnumerable<object> Section(string title, Comparison tests) =>
        [
            $"<h2>{WebUtility.HtmlEncode(title)}</h2>\n",
            tests.Picture,
            .. tests.RankTables.Select(table => table.Html()),
        ];

    private static Comparison Wide(string[] methods, IEnumerable<double[]> rows)
    {
        IEnumerable<object?[]> cells = rows.Select((row, index) => (object?[])[index + 1, .. row.Cast<object>()]);
        string table = CsvText.Write([
            ["instance", .. methods],
            .. cells,
        ]);
        return new(ResultFiles.Read([Source.Of("the paper's table", Encoding.UTF8.GetBytes(table))]));
    }

    private RunRecord[] RunsOf(string experiment) =>
        [.. runs.Where(run => run.Key.Method == experiment && run.Feasible)];

    private RunRecord[] RunsOf(string experiment, string instance) =>
        Array.FindAll(RunsOf(experiment), run => run.Instance == instance);

    private double? ErrorOn(SolomonResult row) =>
        100 * ((RunsOf(Experiment.Table4, row.Instance).Min(run => (double?)run.Cost) / row.Optimum) - 1);

    /// <summary>Ours join the comparison only once there is a run on every instance.</summary>
    private Comparison ErrorsOfTable4()
    {
        string[] methods = ["GA-VRPTW", "GGA", "GgaFast's GGA"];
        int count = Array.TrueForAll(Published.Table4, row => ErrorOn(row) is not null) ? 3 : 2;
        return Wide(
            methods[..count],
            Published.Table4.Select(row => new[] { row.SequentialError, row.Error, ErrorOn(row) ?? 0 }[..count])
        );
    }

    private TextTable Table4()
    {
        string[] Row(SolomonResult row)
        {
            RunRecord[] own = RunsOf(Experiment.Table4, row.Instance);
            double?[] costs = Array.ConvertAll(own, run => (double?)run.Cost);
            return
            [
                row.Instance,
                Fixed(row.Optimum, 1),
                Fixed(row.Error, 4),
                $"{row.Seconds}",
                $"{own.Length}",
                Fixed(costs.Min(), 1),
                Fixed(costs.Max(), 1),
                Fixed(ErrorOn(row), 4),
                Fixed(own.Average(run => (double?)run.Seconds), 1),
            ];
        }

        string[] headers =
        [
            "Instance",
            "Optimum",
            "Published RE %",
            "Published seconds",
            "Our runs",
            "Best",
            "Worst",
            "RE %",
            "Seconds",
        ];
        return new(
            "Table 4: Solomon's C1, with arcs truncated to one decimal",
            headers,
            [.. Published.Table4.Select(Row)]
        );
    }

    private TextTable Table5()
    {
        (HombergerResult Theirs, RunRecord? Ours)[] rows = Array.ConvertAll(Published.Table5, row =>
            (row, RunsOf(Experiment.Table5, row.Instance).MinBy(run => (run.Vehicles, run.Cost)))
        );

        static string[] Row(string name, (HombergerResult Theirs, RunRecord? Ours)[] some)
        {
            double published = some.Sum(row => row.Theirs.Distance);
            double? Ours(Func<RunRecord, double> figure) =>
                some.Any(row => row.Ours is null) ? null : some.Sum(row => figure(row.Ours!));
            return
            [
                name,
                $"{some.Sum(row => row.Theirs.Vehicles)}",
                Fixed(published, 2),
                Fixed(Ours(run => run.Vehicles), 0),
                Fixed(Ours(run => run.Cost), 2),
                Fixed(100 * ((Ours(run => run.Cost) / published) - 1), 2),
                Fixed(Ours(run => run.Seconds), 0),
            ];
        }

        string[] headers =
        [
            "Instance",
            "Published vehicles",
            "Published distance",
            "Our vehicles",
            "Distance",
            "Over published, %",
            "Seconds",
        ];
        string[][] cells = [.. rows.Select(row => Row(row.Theirs.Instance, [row])), Row("All", rows)];
        return new(
            "Table 5: Gehring and Homberger's C1_10, with exact arcs and the fewest vehicles first",
            headers,
            cells
        );
    }
}
