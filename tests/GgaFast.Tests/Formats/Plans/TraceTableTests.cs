using GgaFast.Formats.Plans;
using PuppeteerSharp;

namespace GgaFast.Tests.Formats.Plans;

public class TraceTableTests
{
    [Fact]
    public void A_long_trace_is_thinned_for_the_plots_and_keeps_its_end()
    {
        TraceRow[] trace = [.. Enumerable.Range(1, 2501).Select(number => new TraceRow { Generation = number })];
        var plotted = TraceTable.ForPlots(trace)["generation"]!.AsArray();
        Assert.Equal((834, 2501), (plotted.Count, (double)plotted[^1]!));
    }

    [SkippableFact]
    public async Task The_report_plots_every_generation()
    {
        using var scratch = new Scratch();
        string[] solve = ["solve", Files.Fixture("day-v1.txt"), "--generations", "7", "--population", "2"];
        Assert.Equal(0, Tool.Run([.. solve, "--trace", scratch["trace.csv"], "--output", scratch["plan.html"]]).Code);

        await using IBrowser browser = await Chromium.Launch(scratch);
        await using IPage page = await browser.NewPageAsync();
        await page.GoToAsync($"file://{scratch["plan.html"]}");
        string[] lines = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('#plots polyline')].map(line => `${line.dataset.column} ${line.points.length}`)"
        );
        Assert.Equal(
            [
                "best_cost 7",
                "mean_cost 7",
                "diversity 7",
                "temperature 7",
                "routes 7",
                "overload_penalty 7",
                "lateness_penalty 7",
            ],
            lines
        );
    }
}
