using GgaFast.Experiments.Charts;

namespace GgaFast.Experiments.Campaigns;

/// <summary>A campaign as a page: convergence, the spread of gaps, speedup, and the tables.</summary>
internal static class CampaignReport
{
    public static string Html(IReadOnlyList<RunRecord> runs)
    {
        List<object?> parts = [];
        foreach (GapCharts charts in GapPanel.Of(runs).Select(panel => new GapCharts(panel)))
            parts.AddRange([charts.ByTimeLimit(), charts.Convergence(), charts.Spread(), charts.Table.Html()]);
        parts.AddRange(Speedups(runs));
        parts.AddRange(Summary.Tables(runs).Select(table => table.Html()));
        return Svg.Page("GgaFast campaign", parts.OfType<object>());
    }

    /// <summary>The campaign's picture, with a chart for each panel: by time limit if it tried several, and else within the runs.</summary>
    public static string Picture(IReadOnlyList<RunRecord> runs) =>
        Svg.Stack([
            .. GapPanel
                .Of(runs)
                .Select(panel => new GapCharts(panel))
                .Select(charts => charts.ByTimeLimit() ?? charts.Convergence()),
        ]);

    private static IEnumerable<Svg> Speedups(IReadOnlyList<RunRecord> runs)
    {
        foreach (Series speedup in Summary.Speedups(runs))
        {
            var ideal = new Series("ideal", [.. speedup.Points.Select(point => point with { Y = point.X })]);
            Series efficiency = speedup with
            {
                Points = [.. speedup.Points.Select(point => point with { Y = point.Y / point.X })],
            };
            yield return Chart.Lines("Speedup", new("Workers"), new("Speedup"), [speedup, ideal]);
            yield return Chart.Lines("Efficiency", new("Workers"), new("Speedup for each worker"), [efficiency]);
        }
    }
}
