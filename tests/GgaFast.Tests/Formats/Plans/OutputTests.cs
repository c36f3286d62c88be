using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace GgaFast.Tests.Formats.Plans;

public class OutputTests
{
    private const string Hostile =
        "id,name,x,y,ready,due\ndepot,,0,0,08:00,18:00\n"
        + "=1+1,</script><script>document.title='hacked'</script>,3,4,09:00,10:00\n'q,\"two\nlines, "
        + "\"\"quoted\"\"\",6,8,,\nlate,<b>x</b>,9,9,08:00,08:01\n";

    [Fact]
    public void Stops_keep_their_ids_time_style_and_text_in_every_format()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day.csv", Hostile);
        Outcome outcome = Tool.Run(
            "solve",
            day,
            "--speed",
            "30",
            "--generations",
            "2",
            "--output",
            scratch["p.json"],
            "--output",
            scratch["p.csv"],
            "--output",
            scratch["p.geojson"]
        );
        Assert.Equal(1, outcome.Code);
        Assert.Contains(
            "unserved: late: its window closes at 08:01:00, before the earliest arrival at 08:25:27",
            outcome.Error,
            StringComparison.Ordinal
        );
        Assert.Contains(JsonNode.Parse(File.ReadAllText(scratch["p.json"]))!["routes"]![0]!["stops"]!.AsArray(), stop =>
            ((string?)stop!["id"], (string?)stop["start"], (double?)stop["wait"]) == ("=1+1", "09:00:00", 0)
        );
        string csv = File.ReadAllText(scratch["p.csv"]);
        Assert.Contains(",stop,'=1+1,", csv, StringComparison.Ordinal);
        Assert.Contains("\"two\nlines, \"\"quoted\"\"\"", csv, StringComparison.Ordinal);
        Assert.Equal(
            ["route", "start", "stop", "stop", "end", "unserved"],
            JsonNode.Parse(File.ReadAllText(scratch["p.geojson"]))!["features"]!
                .AsArray()
                .Select(feature => (string?)feature!["properties"]!["kind"])
        );
        foreach (string plan in new[] { "p.json", "p.csv" })
            Assert.Contains(
                "incomplete: 1 vehicles, distance 20,",
                Tool.Run("verify", day, scratch[plan], "--speed", "30").Out,
                StringComparison.Ordinal
            );
    }

    [SkippableFact]
    public void The_report_draws_in_a_browser_keeps_text_as_text_and_highlights_a_route()
    {
        using var scratch = new Scratch();
        string Drawn(string page)
        {
            File.AppendAllText(page, "<script>document.querySelector('button.row').click()</script>");
            string[] flags =
            [
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-first-run",
                "--host-resolver-rules=MAP * ~NOTFOUND",
            ];
            return Regex.Replace(
                Tool.Spawn([
                    Tool.Need("chromium"),
                    .. flags,
                    $"--user-data-dir={scratch["profile"]}",
                    "--dump-dom",
                    new Uri(page).AbsoluteUri,
                ]).Success,
                "(?s)<script.*?</script>",
                ""
            );
        }

        Tool.Run(
            "solve",
            scratch.Write("day.csv", Hostile),
            "--speed",
            "30",
            "--generations",
            "1",
            "--output",
            scratch["day.html"]
        );
        string small = Drawn(scratch["day.html"]);
        Assert.Contains("<title>Plan for day</title>", small, StringComparison.Ordinal);
        Assert.Contains(
            "<td>=1+1 &lt;/script&gt;&lt;script&gt;document.title='hacked'&lt;/script&gt;</td>",
            small,
            StringComparison.Ordinal
        );
        Assert.Contains("<td>late &lt;b&gt;x&lt;/b&gt;</td>", small, StringComparison.Ordinal);

        Tool.Run("solve", Files.Sample("mixed-1000.txt"), "--generations", "2", "--output", scratch["large.html"]);
        string large = Drawn(scratch["large.html"]);
        Assert.Equal(1000, Regex.Count(large, "<circle"));
        Assert.Equal(
            ["g", "button", "div"],
            Regex.Matches(large, """<(\w+) [^>]*class="[^"]*selected""").Select(match => match.Groups[1].Value)
        );
    }
}
