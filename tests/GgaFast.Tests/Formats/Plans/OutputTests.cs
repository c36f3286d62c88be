using System.Text.Json.Nodes;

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
}
