using System.Text.RegularExpressions;
using PuppeteerSharp.Media;

namespace GgaFast.Tests.Formats.Plans;

public sealed class HtmlReportTests : IDisposable
{
    private const string Fleet =
        "van,count,max weight (kg),shift,break,break duration,reload,Driver\n"
        + "north,1,300,07:00-20:00,12:00-13:00,30,yes,Driver One\nsouth,1,300,07:00-20:00,12:00-13:00,30,yes,Driver Two\n";

    private readonly Scratch scratch = new();

    /// <summary>Eighty stops, which two vans need their day and some reloads for.</summary>
    private static string Orders =>
        "id,name,Address,lat,lon,Weight (kg),window,late after,late penalty,service\ndepot,Yard,,52.5,13.4,,,,,\n"
        + string.Concat(
            Enumerable
                .Range(1, 80)
                .Select(stop =>
                    $"s{stop},Shop {stop},{stop} Long Canal Street,52.5{stop % 9},13.4{stop % 7},10,08:00-19:30,19:00,1,12\n"
                )
        );

    [SkippableFact]
    public async Task A_sheet_has_all_that_a_driver_needs_on_a_phone_and_can_be_saved_alone()
    {
        await using Tab tab = await Open(
            Orders,
            width: 390,
            "--fleet",
            scratch.Write("fleet.csv", Fleet),
            "--speed",
            "30"
        );
        string sheet = await tab.Text(".sheet");
        foreach (
            string part in (string[])
                [
                    "Driver One",
                    "Long Canal Street",
                    "Deliver Weight 10\u00a0kg",
                    "08:00 to 19:30",
                    "late after 19:00",
                    "Break of 30 min",
                    "Reload at depot",
                ]
        )
            Assert.Contains(part, sheet);
        Assert.EndsWith("query=52.5,13.4", await tab.Value<string>("document.querySelector('.sheet a').href"));
        Assert.True(await tab.FitsItsWidth());

        await tab.Page.Client.SendAsync(
            "Page.setDownloadBehavior",
            new { behavior = "allow", downloadPath = scratch.Folder }
        );
        await tab.Click(".sheet .tools button:last-child");
        string[] Saved() => Directory.GetFiles(scratch.Folder, "Route 1*.html");
        await Listening.Until(() => Task.FromResult(Saved().Length == 1));
        Assert.DoesNotMatch("Route 2|<script", File.ReadAllText(Saved()[0]));
        await tab.Page.GoToAsync(new Uri(Saved()[0]).AbsoluteUri);
        Assert.EndsWith((await tab.Text("table")).Trim(), sheet.Trim());
    }

    [SkippableFact]
    public async Task Every_printed_page_names_its_one_driver_and_no_stop_or_time_is_cut()
    {
        await using Tab tab = await Open(
            Orders,
            width: 1400,
            "--fleet",
            scratch.Write("fleet.csv", Fleet),
            "--speed",
            "30"
        );
        foreach (PaperFormat paper in (PaperFormat[])[PaperFormat.A4, PaperFormat.Letter])
        {
            await tab.Page.PdfAsync(scratch["sheets.pdf"], new() { Format = paper });
            string text = Tool.Spawn([Tool.Need("pdftotext"), "-layout", scratch["sheets.pdf"], "-"]).Success;
            string[] pages = text.Split('\f', StringSplitOptions.RemoveEmptyEntries);

            Assert.InRange(pages.Length, 3, 8);
            Assert.All(pages, page => Assert.Equal(1, Regex.Count(page, "Driver (One|Two)")));
            Assert.Equal(80, Regex.Count(text, "08:00 to 19:30"));
        }
    }

    [SkippableTheory]
    [InlineData(
        "2027-01-04 22:00,2027-01-05 11:00",
        "2027-01-05 06:00,2027-01-05 07:00",
        "Tue 5 Jan 06:00 to Tue 5 Jan 07:00"
    )]
    [InlineData(
        "2027-01-04 08:00,2027-01-05 18:00",
        "2027-01-04 09:00,2027-01-05 07:00",
        "Mon 4 Jan 09:00 to Tue 5 Jan 07:00"
    )]
    [InlineData("06:00,24:00", "09:00,24:00", "09:00 to 24:00")]
    [InlineData("22:00,30:00", "25:30,26:00", "day 2 01:30 to day 2 02:00")]
    [InlineData("1799049600,1799085600", "1799053200,1799056800", "Monday, 4 January 2027 (UTC)")]
    public async Task Times_keep_their_days(string depot, string stop, string shown)
    {
        await using Tab tab = await Open(
            $"id,lat,lon,ready,due\ndepot,50,8,{depot}\na,53,8,{stop}\n",
            width: 1400,
            "--speed",
            depot.Contains("22:00") ? "100" : "400"
        );
        await tab.Page.EmulateTimezoneAsync("UTC");
        await tab.Page.ReloadAsync();
        Assert.Contains(shown.Replace(",", ""), (await tab.Text(".sheet")).Replace(",", ""));
    }

    [SkippableFact]
    public async Task In_a_large_report_a_stop_is_found_the_map_zooms_and_pans_and_unserved_stops_stay_folded()
    {
        IEnumerable<string> rows = Enumerable
            .Range(1, 1000)
            .Select(stop => $"s{stop},{stop % 37},{stop % 41},{(stop % 10 == 0 ? 99 : 1)},Café {stop}\n");
        await using Tab tab = await Open(
            $"id,x,y,demand,Note\ndepot,20,20,,\n{string.Concat(rows)}",
            width: 1400,
            "--capacity",
            "20"
        );
        Task<double[]> View() => tab.Value<double[]>("map.getAttribute('viewBox').split(' ').map(Number)");
        Assert.Equal("Not served\nToo much for any vehicle (100)", (await tab.Text("#unserved")).Trim());
        const string Hues =
            "[...document.querySelectorAll('.sheet')].map(sheet => parseFloat(sheet.style.getPropertyValue('--colour').slice(4)))";
        Assert.All(await tab.Value<double[]>(Hues), hue => Assert.InRange(hue, 90, 295));

        await tab.Type("#search", "cafe 777\n");
        await tab.Shows(".sheet.selected tr.found", "s777");
        Assert.Equal(
            1,
            await tab.Value<int>(
                "[...document.querySelectorAll('.sheet')].filter(sheet => sheet.checkVisibility()).length"
            )
        );
        double[] found = await View();
        await tab.Click("#zoom-in");
        double[] zoomed = await View();
        Assert.True(zoomed[2] < found[2] && found[2] < 1000);

        await tab.Page.HoverAsync("#map");
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(100, 500);
        await tab.Page.Mouse.UpAsync();
        Assert.True((await View())[0] > zoomed[0]);
        await tab.Page.Keyboard.PressAsync("Escape");
        Assert.Equal("0 0 1000 1000", string.Join(' ', await View()));
    }

    [SkippableFact]
    public async Task After_a_replanning_a_sheet_has_the_windows_and_promises_of_the_table()
    {
        const string Day =
            "id,x,y,window\ndepot,0,0,08:00-18:00\na,10,0,08:00-09:00\nb,20,0,08:00-12:00\nc,30,0,08:00-12:00\n";
        string morning = scratch.Write("morning.csv", "route,id\n1,a\n1,b\n1,c\n");
        await using Tab tab = await Open(Day, width: 1400, "--speed", "60", "--initial", morning, "--now", "08:15");
        string sheet = await tab.Text(".sheet");

        Assert.Equal(
            ["08:00 to 18:00", "08:00 to 09:00", "08:00 to 12:00", "08:00 to 12:00", "08:00 to 18:00"],
            Regex.Matches(sheet, "08:00 to (09|1.):00").Select(match => match.Value).TakeLast(5)
        );
        Assert.DoesNotMatch("first|after", sheet);
    }

    [SkippableFact]
    public async Task The_user_s_text_stays_text()
    {
        const string Hostile = "</script><script>document.title='hacked'</script><b>x</b>";
        await using Tab tab = await Open(
            $"id,name,x,y,demand,Note\ndepot,,0,0,,\na,{Hostile},1,1,1,{Hostile}\nb,{Hostile},2,2,9,\n",
            width: 1400,
            "--capacity",
            "5"
        );
        await tab.Type("#search", "hacked");
        foreach (string place in (string[])[".sheet", "#unserved", "#found"])
            await tab.Shows(place, Hostile);
        Assert.Equal(("Plan for day", null), (await tab.Page.GetTitleAsync(), await tab.Page.QuerySelectorAsync("b")));
    }

    public void Dispose() => scratch.Dispose();

    private Task<Tab> Open(string table, int width, params string[] flags)
    {
        Outcome solved = Tool.Run([
            "solve",
            scratch.Write("day.csv", table),
            "--generations",
            "3",
            "--output",
            scratch["day.html"],
            .. flags,
        ]);
        Assert.True(solved.Code < 2, solved.Error);
        return Tab.Open(scratch, new Uri(scratch["day.html"]).AbsoluteUri, width);
    }
}
