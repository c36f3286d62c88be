using System.Xml.Linq;
using GgaFast.Experiments.Campaigns;
using PuppeteerSharp;

namespace GgaFast.Tests.Experiments;

public class GapPanelTests
{
    [Fact]
    public void A_run_with_another_fleet_has_no_gap_in_the_charts_either()
    {
        RunRecord early = Runs.Of("a", "x", 102).OnVehicles(5) with
        {
            Convergence = [new(0.1, 90, 6, true), new(0.5, 104, 5, true)],
        };
        GapPanel panel = Assert.Single(GapPanel.Of([early, Runs.Of("a", "x", 95.8, seed: 2).OnVehicles(6)]));
        Point[] curve = new GapCharts(panel).Curves[0].Points;
        Assert.Equal((0.5, 4, 2), (curve[0].X, Math.Round(curve[0].Y, 9), Math.Round(curve[^1].Y, 9)));
        Assert.Single(XElement.Parse(new GapCharts(panel).Spread().ToString()).Descendants(), shape =>
            shape.Name.LocalName == "circle"
        );
        Assert.Equal(["a: 1 of 2 runs have no gap: 1 with another number of vehicles than the best."], panel.Notes);
    }

    [Fact]
    public void Methods_are_averaged_over_the_instances_that_they_share_and_what_is_left_out_is_named()
    {
        RunRecord[] runs =
        [
            Runs.Of("a", "x", 101),
            Runs.Of("a", "y", 150),
            Runs.Of("b", "x", 102),
            Runs.Of("b", "x", 50, seed: 2) with
            {
                Feasible = false,
            },
        ];
        var charts = new GapCharts(Assert.Single(GapPanel.Of(runs)));
        Assert.Equal([1, 2], charts.Curves.Select(curve => Math.Round(curve.Points[^1].Y, 9)));
        Assert.Contains("|a|1|1|1.000|\n|b|2|1|2.000|", charts.Table.Markdown().Tight());
        Assert.Matches(
            "(?s)not every method has a gap on them: &#39;y&#39;.*b: 1 of 2 runs have no gap: 1 incomplete",
            CampaignReport.Picture(runs)
        );
    }

    [Fact]
    public void A_curve_ends_at_the_mean_gap_of_the_table_however_many_runs_each_instance_has()
    {
        RunRecord[] runs = [Runs.Of("a", "x", 101), Runs.Of("a", "x", 103, seed: 2), Runs.Of("a", "y", 108)];
        Assert.Equal(5, new GapCharts(GapPanel.Of(runs)[0]).Curves[0].Points[^1].Y, 9);
        Assert.Equal("5.000", Summary.Tables(runs).Single().Rows[^1][10]);
    }

    [Fact]
    public void Each_rounding_has_its_own_charts_and_so_have_methods_with_no_instance_in_common()
    {
        RunRecord[] runs =
        [
            Runs.Of("a", "x", 101),
            Runs.Of("b", "y", 102),
            Runs.Of("a", "x", 103, options: "rounding=round"),
        ];
        Assert.All(GapPanel.Of(runs), panel => Assert.Single(panel.Methods));
        Assert.Equal(3, XElement.Parse(CampaignReport.Picture(runs)).Elements().Count());
    }

    [Fact]
    public void Without_best_known_values_gaps_are_to_the_best_run_with_the_fewest_vehicles()
    {
        RunRecord[] runs =
        [
            Runs.Of("a", "x", 200).OnVehicles(4),
            Runs.Of("a", "x", 210, seed: 2).OnVehicles(4),
            Runs.Of("a", "x", 90, seed: 3).OnVehicles(5),
        ];
        runs = Array.ConvertAll(runs, run => run with { Best = null });
        Assert.Equal([0, 5, null], runs.Select(GapPanel.Of(runs)[0].Gap).Select(gap => (int?)gap));
    }

    [SkippableFact]
    public async Task No_label_is_cut_off()
    {
        using var scratch = new Scratch();
        string name =
            "Wide Method With A Long Name crossover.route-exchange=100 population.stiff-customers-per-effort=1000 \u65B9\u6CD5";
        string file = scratch.Save(
            "runs.csv",
            Runs.Of(name, $"{name} instance", 101),
            Runs.Of($"{name} 2", $"{name} instance", 102)
        );
        scratch.Write("campaign.html", CampaignReport.Html(new CampaignFile(file).Runs));
        Assert.Equal(0, Tool.Run("compare", file, "--output", scratch["compare.html"]).Code);

        const string Outside = """
            [...document.querySelectorAll("svg text")].filter(text => {
              const own = text.getBoundingClientRect(), frame = text.closest("svg").getBoundingClientRect();
              return own.left < frame.left || own.right > frame.right || own.top < frame.top || own.bottom > frame.bottom;
            }).map(text => text.textContent)
            """;
        await using IBrowser browser = await Chromium.Launch(scratch);
        await using IPage page = await browser.NewPageAsync();
        foreach (var (report, pictures) in new[] { ("campaign.html", 2), ("compare.html", 4) })
        {
            await page.GoToAsync($"file://{scratch[report]}");
            Assert.Equal(pictures, (await page.QuerySelectorAllAsync("svg")).Length);
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>(Outside));
        }
    }
}
