using System.Text.Json.Nodes;

namespace GgaFast.Tests.Formats.Roads;

/// <summary>Against the real engine, on OpenStreetMap's Monaco.</summary>
public class ValhallaTests
{
    [SkippableFact]
    public void A_day_of_300_stops_is_planned_on_its_roads_and_then_needs_no_server()
    {
        using var scratch = new Scratch();
        string[] solve;
        string first;
        using (Listening valhalla = Start())
        {
            solve = Solve(scratch, valhalla, Stops(300));
            first = Tool.Run(solve).Out;
        }

        JsonArray features = JsonNode.Parse(first)!["features"]!.AsArray();
        JsonNode[] OfKind(string kind) =>
            [.. features.OfType<JsonNode>().Where(feature => (string)feature["properties"]!["kind"]! == kind)];
        Assert.InRange(OfKind("stop").Length, 290, 300);
        Assert.InRange(OfKind("route").Sum(route => (double)route["properties"]!["distance"]!), 10, 150);
        Assert.InRange(
            OfKind("route").Sum(route => route["geometry"]!["coordinates"]!.AsArray().Count),
            1000,
            int.MaxValue
        );
        Assert.Equal(first, Tool.Run(solve).Out);
    }

    [SkippableTheory]
    [InlineData(43.70, "stop boat is too far from any road: \\d+ m")]
    [InlineData(43.0, "stop boat is too far from any road|stop boat cannot be reached")]
    public void A_stop_at_sea_is_named(double latitude, string message)
    {
        using var scratch = new Scratch();
        using Listening valhalla = Start();
        Assert.Matches(
            message,
            Tool.Run(Solve(scratch, valhalla, FormattableString.Invariant($"{Stops(3)}boat,{latitude},7.44\n"))).Error
        );
    }

    [Theory]
    [InlineData(442, 1, "stop boat cannot be reached")]
    [InlineData(154, 2, "km apart, and by default it allows 400 km for 'car'")]
    public void A_refusal_for_one_place_is_understood(int error, int code, string message)
    {
        using var scratch = new Scratch();
        using var server = new MockOsrm();
        server.Instead = context =>
        {
            JsonNode asked = JsonNode.Parse(context.Request.InputStream)!;
            static bool IsAtSea(JsonNode? place) => (double)place!["lat"]! < 40;
            (JsonArray sources, JsonArray targets) = (asked["sources"]!.AsArray(), asked["targets"]!.AsArray());
            if (sources.Any(from => targets.Any(to => IsAtSea(from) != IsAtSea(to))))
                return (400, new { error_code = error, error = "refused" });
            return (
                200,
                new
                {
                    sources,
                    sources_to_targets = sources.Select(_ => targets.Select(_ => new { time = 60, distance = 1 })),
                }
            );
        };
        string day = scratch.Write("day.csv", $"{Stops(3)}boat,39,7.44\n");
        Outcome run = Tool.Run("solve", day, "--router", $"valhalla={server.Url}", "--router-cache", scratch["cache"]);
        Assert.Contains(message, run.Error);
        Assert.Equal(code, run.Code);
    }

    private static Listening Start()
    {
        string? folder = Environment.GetEnvironmentVariable("GGAFAST_TEST_VALHALLA");
        Skip.If(folder is null, "GGAFAST_TEST_VALHALLA does not name a folder that .ci/valhalla has made.");
        return new(Tool.Need("node"), Path.Combine(folder, "valhalla.mjs"));
    }

    private static string[] Solve(Scratch scratch, Listening valhalla, string day) =>
        [
            "solve",
            scratch.Write("day.csv", day),
            "--generations",
            "2",
            "--format",
            "geojson",
            "--geometry",
            "--router",
            $"valhalla={valhalla.Url}",
            "--router-cache",
            scratch["cache"],
        ];

    /// <summary>Along the coast, from Fontvieille to Larvotto.</summary>
    private static string Stops(int count)
    {
        var random = new Random(1);
        string Row(int stop)
        {
            double along = random.NextDouble();
            double latitude = 43.731 + (0.017 * along) + (0.002 * random.NextDouble());
            return FormattableString.Invariant($"s{stop},{latitude:0.00000},{7.414 + (0.02 * along):0.00000}\n");
        }

        return $"id,lat,lon\ndepot,43.7384,7.4246\n{string.Concat(Enumerable.Range(0, count).Select(Row))}";
    }
}
