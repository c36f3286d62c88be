using System.Text.Json.Nodes;

namespace GgaFast.Tests.Service;

/// <summary>From the files to a plan, and back to it.</summary>
public sealed class PageTests : IDisposable
{
    private const string Tiny = "id,x,y\ndepot,0,0\na,3,4\n";
    private const string Verified = "Finished. The plan is verified.";

    private readonly Scratch scratch = new();

    [SkippableFact]
    public async Task A_dispatcher_corrects_a_column_plans_stops_by_keyboard_and_opens_the_report()
    {
        using var server = Listening.Service();
        await using Tab tab = await Tab.Open(scratch, server.Url);
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable
            .Range(0, 300)
            .Select(stop =>
                $"s{stop},52.{random.Next(450, 550)},13.{random.Next(300, 500)},{random.Next(1, 9)},<b>x</b>\n"
            );
        await tab.Choose(
            "problem",
            scratch.Write("stops.csv", $"id,lat,lon,crates x7,<i>note</i>\ndepot,52.5,13.4,,\n{string.Concat(rows)}")
        );
        await tab.Shows("#questions", "give “Speed” in km/h");

        // Each letter changes the list, and has the file inspected again.
        await tab.Page.TypeAsync("#column-0-3", "dem", new() { Delay = 100 });
        await tab.Shows("tbody tr:nth-child(4) td:nth-child(3)", "demand");
        Assert.Null(await tab.Page.QuerySelectorAsync("#tables b, #tables i"));
        Assert.DoesNotContain("--", await tab.Value<string>("document.querySelector('form').textContent"));

        await tab.Type("[name=speed]", "25");
        await tab.Type("[name=capacity]", "120");
        await tab.Type("[name=time-limit]", "200");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Page.WaitForSelectorAsync("#map polyline");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Shows("#links", "report");
        await tab.Shows("#outcome", "Stopped. The plan is verified.");

        Assert.Contains(
            "s299",
            await server.Client.GetStringAsync(
                await tab.Value<string>("document.querySelector('[data-format=csv]').href")
            )
        );
        await tab.Page.GoToAsync(await tab.Value<string>("document.activeElement.href"));
        await tab.Shows("#title", "Plan for stops");
    }

    [SkippableFact]
    public async Task A_reload_a_second_tab_Back_and_a_restart_of_the_server_come_back_to_the_job()
    {
        using var server = Listening.Service("--data", scratch["data"]);
        await using Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose("problem", scratch.Write("tiny.csv", Tiny));
        await tab.Click("#plan");
        await tab.Shows("#outcome", Verified);

        await tab.Choose("problem", Files.Sample("mixed-1000.txt"));
        await tab.Shows("#stale", "no longer matches");
        await tab.Type("[name=time-limit]", "200");
        await tab.Click("#plan");
        await tab.Shows("#outcome", "Searching");
        await tab.Page.ReloadAsync();
        await tab.Shows("#outcome", "Searching");
        await tab.Shows(".drop", "mixed-1000.txt");
        await using (Tab second = await tab.Second(tab.Page.Url))
            await second.Shows("#jobs li:nth-child(2)", "tiny");

        server.Process.Kill();
        await tab.Shows("#outcome", "The connection is cut");
        using var next = Listening.Service("--data", scratch["data"], "--urls", server.Url);
        await tab.Shows("#outcome", "Searching");
        await tab.Click("#stop");
        await tab.Shows("#outcome", "Stopped");

        await tab.Page.EvaluateExpressionAsync("history.back()");
        await tab.Shows("#figures", "distance 10,");
        await tab.Shows(".drop", "tiny.csv");
        await tab.Hides("#stale");
    }

    [SkippableFact]
    public async Task Corrections_belong_to_one_column_and_follow_it_into_a_new_version_of_the_file()
    {
        using var server = Listening.Service();
        await using Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose(
            "problem",
            scratch.Write("day.csv", "id,lat,lon,Time,Time\ndepot,52.5,13.4,07:00,18:00\na,52.51,13.4,09:00,15:00\n")
        );
        await tab.Shows("#questions", "take column 4 as ready and take column 5 as due");
        await tab.Click("#questions button");
        await tab.Shows("tbody tr:nth-child(5)", "end of the window");

        await tab.Choose(
            "problem",
            scratch.Write("day.csv", "Time,id,Time,lat,lon\n07:00,depot,18:00,52.5,13.4\n10:00,a,11:00,52.51,13.4\n")
        );
        await tab.Shows("tbody tr:nth-child(1)", "start of the window");
        Assert.Equal(
            ["ready", "", "due", "", ""],
            await tab.Value<string[]>("[...document.querySelectorAll('td select')].map(list => list.value)")
        );

        // The click is also what ends the typing.
        await tab.Type("[name=speed]", "30");
        Assert.True(await tab.TryClick("#plan"));
        await tab.Shows("#outcome", Verified);
        Assert.Equal("10:00:00", (string)(await PlanShown(server, tab))["routes"]![0]!["stops"]![0]!["start"]!);
    }

    [SkippableFact]
    public async Task A_table_with_no_known_header_has_its_lists_all_the_same()
    {
        using var server = Listening.Service();
        await using Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose("problem", scratch.Write("day.csv", "zug,quer,hoch\ndepot,0,0\na,3,4\n"));
        await tab.Shows("#tables", "quer");
        foreach (var (place, meaning) in ((string[])["id", "x", "y"]).Index())
            await tab.Page.SelectAsync($"#column-0-{place}", meaning);
        await tab.Click("#plan");
        await tab.Shows("#figures", "1 vehicle, distance 10,");
    }

    [SkippableFact]
    public async Task On_a_phone_a_matrix_is_asked_for_its_unit_mirrored_and_removed()
    {
        using var server = Listening.Service();
        await using Tab tab = await Tab.Open(scratch, server.Url, width: 390);
        await tab.Choose(
            "problem",
            scratch.Write("day.csv", "id,ready,due\ndepot,08:00,18:00\na,08:00,17:00\nb,08:00,17:00\n")
        );
        await tab.Choose("matrix", scratch.Write("times.csv", "from,to,duration\ndepot,a,10\ndepot,b,20\na,b,15\n"));
        await tab.Click("[name=mirror-matrix]");
        await tab.Shows("#questions", "What do the travel times count in?");
        await tab.Click("#plan");
        await tab.Shows("#told", "needs an answer");

        await tab.Click("#questions li:not(.warning) button:nth-of-type(2)");
        await tab.Click("#plan");
        await tab.Shows("#figures", "cost 45");
        Assert.True(await tab.FitsItsWidth());

        await tab.Click(".drop:has([name=matrix]) .remove");
        await tab.Hides("[name=matrix-unit]");
        await tab.Shows("#stale", "no longer matches");
    }

    [SkippableFact]
    public async Task The_key_is_in_no_link_and_a_download_that_has_expired_says_so()
    {
        using var server = Listening.Service("--api-key", "sesame");
        await using Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose("problem", scratch.Write("tiny.csv", Tiny));
        await tab.Shows("#questions", "Enter it under “API key”");
        await tab.Type("#key", "sesame");
        await tab.Click("#plan");
        await tab.Shows("#links", "Download");

        Assert.DoesNotContain("sesame", await tab.Page.GetContentAsync() + tab.Page.Url);
        string link = await tab.Value<string>("document.querySelector('[data-format=csv]').href");
        Assert.StartsWith("route,", await server.Client.GetStringAsync(link));

        await server.Client.DeleteAsync($"/v1/jobs/{tab.Page.Url[^32..]}?key=sesame");
        await tab.Click("[data-format=csv]");
        await tab.Shows("#outcome", "has expired");
    }

    [SkippableFact]
    public async Task A_slow_router_is_named()
    {
        using var answers = new ManualResetEventSlim();
        using var osrm = new MockOsrm();
        osrm.Instead = _ => answers.Wait(TimeSpan.FromMinutes(1)) ? null : (500, "");
        using var server = Listening.Service("--router", $"osrm={osrm.Url}", "--router-cache", scratch["roads"]);
        await using Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose("problem", scratch.Write("day.csv", "id,lat,lon\ndepot,0.1,0.1\na,0.2,0.3\n"));
        await tab.Click("#plan");
        await tab.Shows("#waiting", "Waiting for the router");
        answers.Set();
        await tab.Shows("#outcome", Verified);
    }

    public void Dispose() => scratch.Dispose();

    internal static Task<JsonNode> PlanShown(Listening server, Tab tab) =>
        server.Get($"/v1/jobs/{tab.Page.Url[^32..]}/plan?wait=true");
}
