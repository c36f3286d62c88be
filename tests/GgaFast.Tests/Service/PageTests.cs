using PuppeteerSharp;

namespace GgaFast.Tests.Service;

public class PageTests
{
    [SkippableFact]
    public async Task A_dispatcher_corrects_a_column_plans_stops_by_keyboard_and_opens_the_report()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        string rows = string.Concat(
            Enumerable
                .Range(0, 300)
                .Select(stop =>
                    $"s{stop},52.{random.Next(450, 550)},13.{random.Next(300, 500)},{random.Next(1, 9)},<b>x</b>\n"
                )
        );
        string stops = scratch.Write("stops.csv", $"id,lat,lon,crates x7,<i>note</i>\ndepot,52.5,13.4,,\n{rows}");
        using var server = Listening.Service();
        await using IBrowser browser = await Chromium.Launch(scratch);
        await using IPage page = await browser.NewPageAsync();
        List<string> faults = [];
        page.PageError += (_, fault) => faults.Add(fault.Message);
        page.Request += (_, sent) =>
            faults.AddRange(
                sent.Request.Url.StartsWith(server.Url, StringComparison.Ordinal) ? [] : [sent.Request.Url]
            );
        Task Shows(string selector, string text) =>
            page.WaitForFunctionAsync(
                "(selector, text) => document.querySelector(selector).textContent.includes(text)",
                selector,
                text
            );

        await page.SetViewportAsync(new() { Width = 1400, Height = 900 });
        await page.GoToAsync(server.Url);
        await (await page.QuerySelectorAsync("[name=problem]")).UploadFileAsync(stops);
        await Shows("#questions", "--speed");
        await page.SelectAsync("#column-0-3", "demand");
        await Shows("tbody tr:nth-child(4) td:nth-child(3)", "demand");
        Assert.Null(await page.QuerySelectorAsync("#tables b, #tables i"));

        await page.TypeAsync("[name=speed]", "25");
        await page.TypeAsync("[name=capacity]", "120");
        await page.EvaluateExpressionAsync("document.querySelector('[name=time-limit]').select()");
        await page.TypeAsync("[name=time-limit]", "200");
        await page.Keyboard.PressAsync("Enter");
        await page.WaitForSelectorAsync("#map polyline");
        await page.Keyboard.PressAsync("Enter");
        await Shows("#outcome", "Stopped. The plan is verified.");
        if (Environment.GetEnvironmentVariable("GGAFAST_TEST_SCREENSHOT") is { } picture)
            await page.ScreenshotAsync(picture, new() { FullPage = true });

        Task<string> Link(string element) => page.EvaluateExpressionAsync<string>($"{element}.href");
        Assert.Contains(
            "s299",
            await server.Client.GetStringAsync(await Link("document.querySelector('[data-format=csv]')"))
        );
        await page.GoToAsync(await Link("document.activeElement"));
        await Shows("#title", "Plan for stops");
        Assert.DoesNotContain(faults, fault => !fault.StartsWith("data:", StringComparison.Ordinal));
    }
}
