using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GgaFast.Formats.Roads;

namespace GgaFast.Tests.Formats.Roads;

public sealed class OsrmTests : IDisposable
{
    private const string Corner = "id,lat,lon\ndepot,1,1\na,1.01,1.02\n";

    private readonly MockOsrm osrm = new();
    private readonly Scratch scratch = new();

    private string[] Router => ["--router", $"osrm={osrm.Url}", "--router-cache", scratch["cache"]];

    [Fact]
    public void A_large_day_is_asked_in_tiles_of_distinct_places_and_only_once()
    {
        string rows = string.Concat(
            Enumerable
                .Range(0, 260)
                .Select(stop => FormattableString.Invariant($"s{stop},1.0{stop % 13 / 2},1.{stop % 130:000}\n"))
        );
        Outcome first = Solve($"id,lat,lon\ndepot,1.5,1.5\n{rows}");
        Assert.Contains("outside the time limit", first.Error);
        Assert.Equal(4, osrm.Asked.Count);

        Assert.Equal(first.Success, Solve($"id,lat,lon\ndepot,1.5,1.5\n{rows}").Success);
        Assert.Equal(4, osrm.Asked.Count);
    }

    [Fact]
    public void A_table_gets_kilometres_and_minutes_and_each_type_its_profile()
    {
        string fleet = scratch.Write("fleet.csv", "type,count,profile\ncargo bike,1,bike\n");
        JsonNode route = JsonNode.Parse(Solve(Corner, "--fleet", fleet, "--format", "json").Success)!["routes"]![0]!;
        Assert.Equal((6.0, 20.0), ((double)route["distance"]!, (double)route["end"]!));
    }

    [Fact]
    public void Passing_faults_are_tried_again_and_lasting_ones_name_the_router()
    {
        Array.ForEach([503, 429], osrm.Faults.Enqueue);
        Assert.Contains("Cost 6", Solve(Corner).Success);

        Array.ForEach([503, 503, 503, 503], osrm.Faults.Enqueue);
        Assert.Contains(
            $"the router at {osrm.Url}: it answers with status 503, after 4 tries",
            Solve($"{Corner}b,1.1,1.1\n").Refusal
        );
    }

    [Fact]
    public void An_answer_of_another_kind_is_refused_and_not_kept()
    {
        osrm.Faults.Enqueue(200);
        Assert.Contains("its answer is not one of Osrm's", Solve(Corner).Refusal);
        Assert.Contains("Cost 6", Solve(Corner).Success);
    }

    [Theory]
    [InlineData(MockOsrm.OffShore, 0, "stop buoy is 900 m from the nearest road")]
    [InlineData(MockOsrm.Island, 1, "stop buoy cannot be reached")]
    [InlineData(MockOsrm.OpenSea, 2, "stop buoy is too far from any road")]
    public void A_stop_off_the_roads_is_named(double latitude, int code, string message)
    {
        Outcome run = Solve(FormattableString.Invariant($"{Corner}buoy,{latitude},1.5\n"));
        Assert.Contains(message, run.Error);
        Assert.Equal(code, run.Code);
    }

    [Fact]
    public void Two_stops_that_reach_only_each_other_are_both_named() =>
        Assert.Matches(
            "(?s)stop p cannot be reached.*stop q cannot be reached",
            Solve($"{Corner}b,1.1,1.1\np,3,1.5\nq,3,1.6\n").Error
        );

    [Fact]
    public void A_cache_that_cannot_be_written_costs_only_a_warning()
    {
        scratch.Write("cache", "a file in the folder's place");
        Outcome run = Solve(Corner);
        Assert.Contains("Cost 6", run.Success);
        Assert.Contains("answers cannot be kept", run.Error);
    }

    [Fact]
    public void The_roads_driven_are_in_the_GeoJSON_and_the_report_and_verify_agrees()
    {
        string[] tiles = ["--tiles", "https://tiles.example/{z}/{x}/{y}.png", "--tiles-credit", "Made up"];
        string json = Solve(
            Corner,
            ["--geometry", "--format", "geojson", "--output", scratch["p.html"], "--output", scratch["p.sol"], .. tiles]
        ).Success;
        Assert.Equal(
            "[[1,1],[1.02,1],[1.02,1.01],[1,1.01],[1,1]]",
            JsonNode.Parse(json)!["features"]![0]!["geometry"]!["coordinates"]!.ToJsonString()
        );
        Assert.Matches("(?s)img-src https://tiles.example\".*\"road\":.*Made up", File.ReadAllText(scratch["p.html"]));
        Assert.Contains("distance 6,", Tool.Run(["verify", scratch["day"], scratch["p.sol"], .. Router]).Success);
    }

    [Fact]
    public void A_VROOM_request_gets_seconds_metres_and_its_geometry()
    {
        const string Request =
            """{"vehicles":[{"id":1,"start":[1,1]}],"jobs":[{"id":7,"location":[1.02,1.01]}],"options":{"g":true}}""";
        JsonNode route = JsonNode.Parse(Solve(Request).Success)!["routes"]![0]!;
        Assert.Equal((300, 3000), ((int)route["duration"]!, (int)route["distance"]!));
        Assert.Equal(
            [new(1, 1), new(1.02, 1), new(1.02, 1.01)],
            Polyline.Decode((string)route["geometry"]!, digits: 5)
        );
    }

    [Fact]
    public void A_problem_in_JSON_must_be_given_a_unit_of_time()
    {
        const string Day = """
            {"format":"ggafast-problem","version":1,"customers":[{"id":"a"}],"vehicleTypes":[{"id":"van"}],
             "locations":[{"id":"home","latitude":1,"longitude":1},{"id":"a","latitude":1.01,"longitude":1.02}]}
            """;
        Assert.Contains("give --time-unit", Solve(Day).Refusal);
        Assert.Equal(
            600,
            (double)
                JsonNode.Parse(Solve(Day, "--time-unit", "seconds", "--format", "json").Success)!["routes"]![0]!["end"]!
        );
    }

    [Theory]
    [InlineData("id,x,y\ndepot,0,0\na,300,400\n", "", "--router needs latitudes and longitudes")]
    [InlineData(Corner, "--speed 30", "no speed or matrix")]
    [InlineData(Corner, "--profile ../x", "only letters")]
    [InlineData(Corner, "--tiles https://tiles.example/{z}/{x}/{y}", "need each other")]
    public void What_would_be_ignored_is_refused(string day, string options, string message) =>
        Assert.Contains(message, Solve(day, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refusal);

    [Theory]
    [InlineData(-20, 0, "negative time or distance from stop depot to stop a")]
    [InlineData(20, 5000, "stop a is too far from any road: 5000 m")]
    public void A_trip_is_never_free(double seconds, double offRoad, string message)
    {
        osrm.Instead = _ => (200, Table(seconds, offRoad));
        Assert.Contains(message, Solve(Corner).Refusal);
        Assert.Contains("radiuses=1000;1000;1000;1000", Assert.Single(osrm.Asked).Query);
        Assert.Equal(seconds > 0, Solve(Corner, "--router-radius", "6000").Code == 0);
        Assert.Equal(seconds > 0, Directory.Exists(scratch["cache"]));
    }

    [Fact]
    public void It_names_itself_and_waits_until_the_date_that_it_is_told()
    {
        DateTime allowed = DateTime.UtcNow.AddSeconds(3);
        osrm.Instead = context =>
        {
            context.Response.Headers["Retry-After"] = allowed.AddSeconds(1).ToString("R");
            return
                DateTime.UtcNow < allowed
                || context.Request.UserAgent?.StartsWith("GgaFast/", StringComparison.Ordinal) != true
                ? (429, "")
                : null;
        };
        Assert.Contains("Cost 6", Solve(Corner).Success);
        Assert.InRange(osrm.Asked.Count, 1, 2);
    }

    [Fact]
    public void It_slows_down_for_a_server_that_takes_one_request_a_second()
    {
        DateTime last = default;
        osrm.Instead = context =>
        {
            context.Response.Headers.Remove("Retry-After");
            bool isTooSoon = DateTime.UtcNow - last < TimeSpan.FromSeconds(1);
            last = DateTime.UtcNow;
            return isTooSoon ? (429, "") : null;
        };
        Assert.Equal(
            0,
            Solve(Corner + string.Concat(Enumerable.Range(1, 120).Select(stop => $"s{stop},1.1,1.{stop:000}\n"))).Code
        );
    }

    [Fact]
    public void An_answer_is_kept_for_its_whole_query_and_for_a_week()
    {
        string[] day = ["solve", scratch.Write("day", Corner), "--router-cache", scratch["cache"], "--router"];
        Tool.Run([.. day, $"osrm={osrm.Url}"]);
        Tool.Run([.. day, $"osrm={osrm.Url}?exclude=toll"]);
        Assert.Equal(2, osrm.Asked.Count);

        foreach (string answer in Directory.GetFiles(scratch["cache"]))
            File.SetLastWriteTimeUtc(answer, DateTime.UtcNow.AddDays(-8));
        Tool.Run([.. day, $"osrm={osrm.Url}"]);
        Assert.Equal((3, 1), (osrm.Asked.Count, Directory.GetFiles(scratch["cache"]).Length));
    }

    [Theory]
    [InlineData("van,1,bike", "'bike' may get a car's roads")]
    [InlineData("7 t lorry,1,", "vehicle 7 t lorry gets a car's roads")]
    [InlineData("van,1,driving-car", null)]
    public void No_bicycle_or_lorry_gets_a_cars_roads_in_silence(string row, string? warning)
    {
        Outcome run = Solve(Corner, "--fleet", scratch.Write("fleet.csv", $"type,count,profile\n{row}\n"), "--strict");
        Assert.Contains(warning ?? "Cost 6", warning is null ? run.Success : run.Refusal);
    }

    [Fact]
    public void A_null_geometry_costs_only_the_roads()
    {
        object empty = new { code = "Ok", routes = new[] { new { geometry = (string?)null } } };
        osrm.Instead = context =>
            context.Request.Url!.AbsolutePath.StartsWith("/route", StringComparison.Ordinal) ? (200, empty) : null;
        Outcome run = Solve(Corner, "--geometry");
        Assert.Contains("Cost 6", run.Success);
        Assert.Contains("the roads driven are left out", run.Error);
    }

    [Fact]
    public void The_router_gives_what_a_VROOM_requests_matrices_lack()
    {
        const string Request = """
            {"vehicles":[{"id":1,"start":[1,1],"start_index":0,"skills":[1]},
              {"id":2,"profile":"bike","start":[1,1],"start_index":0,"skills":[2]}],
             "jobs":[{"id":7,"location":[1.02,1.01],"location_index":1,"skills":[1]},
              {"id":8,"location":[1.02,1.01],"location_index":1,"skills":[2]}],
             "matrices":{"car":{"durations":[[0,77],[77,0]]}},"options":{"g":true}}
            """;
        JsonNode answer = JsonNode.Parse(Solve(Request).Success)!;
        Assert.Equal(
            [(77, 3000), (600, 3000)],
            answer["routes"]!.AsArray().Select(route => ((int)route!["duration"]!, (int)route["distance"]!))
        );
        Assert.Contains("may get a car's roads", (string)answer["warnings"]![0]!);
    }

    public void Dispose()
    {
        osrm.Dispose();
        scratch.Dispose();
    }

    private Outcome Solve(string day, params string[] options) =>
        WithoutProgress(Tool.Run(["solve", scratch.Write("day", day), "--generations", "1", .. Router, .. options]));

    /// <summary>A line of progress comes only if the machine is slow.</summary>
    private static Outcome WithoutProgress(Outcome run) =>
        run with
        {
            Error = Regex.Replace(run.Error, @"(?m)^roads for '.*': \d+ of \d+ tiles\n", ""),
        };

    private static object Table(double seconds, double offRoad) =>
        new
        {
            durations = new[] { new[] { 0, seconds }, [seconds, 0] },
            distances = new[] { new[] { 0, 9 }, [9, 0] },
            sources = new[] { new { distance = 0.0 }, new { distance = offRoad } },
        };
}
