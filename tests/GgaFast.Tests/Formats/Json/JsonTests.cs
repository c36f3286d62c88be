using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace GgaFast.Tests.Formats.Json;

public class JsonTests
{
    public const string Vroom = """
        {"vehicles":[{"id":7,"description":"van","start_index":0,"end_index":0,"capacity":[5],
           "time_window":[100,9000],"costs":{"fixed":50,"per_km":1000}}],
         "jobs":[{"id":1,"location_index":1,"location":[2.3,48.8],"service":30,"delivery":[2],"time_windows":[[500,600]],"priority":3},
           {"id":2,"location_index":1,"delivery":[9]}],
         "matrices":{"car":{"durations":[[0,60],[80,0]],"distances":[[0,700],[900,0]]}}}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromFile(
        Path.Combine(Files.Root, "docs", "problem.schema.json")
    );

    [Fact]
    public void The_schema_accepts_the_stored_problem_and_rejects_a_misspelt_field()
    {
        string text = File.ReadAllText(Files.Fixture("problem-v1.json")),
            misspelt = text.Replace("maxDuration", "maxDurration");
        Assert.True(Schema.Evaluate(JsonDocument.Parse(text).RootElement).IsValid);
        Assert.False(Schema.Evaluate(JsonDocument.Parse(misspelt).RootElement).IsValid);
        Assert.Contains(
            "vehicleTypes[0].maxDurration: the field is unknown",
            Files.Refusal(misspelt),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_schema_and_the_reader_know_every_rule_of_a_day()
    {
        string text = File.ReadAllText(Files.Fixture("problem-v1-day.json"));
        Assert.True(Schema.Evaluate(JsonDocument.Parse(text).RootElement).IsValid);
        Problem day = Files.Read(text).Problem;
        Assert.Equal(13, DayRules.Used(day.Customers, day.VehicleTypes).Count());
        Assert.Empty(Solver.Solve(day, new() { Generations = 1 }).Unserved);
    }

    [Fact]
    public void A_VROOM_request_gets_an_answer_in_its_shape()
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run("solve", scratch.Write("request.json", Vroom), "--generations", "1");
        JsonNode answer = JsonNode.Parse(outcome.Out)!;
        JsonNode summary = JsonNode.Parse(
            """
            {"cost":1790,"routes":1,"unassigned":1,"setup":0,"service":30,"duration":140,"waiting_time":0,
             "priority":3,"violations":[],"distance":1600,"delivery":[2],"amount":[2],"pickup":[0],
             "computing_times":{"loading":0,"solving":0,"routing":0}}
            """
        )!;
        Assert.True(JsonNode.DeepEquals(summary, answer["summary"]), outcome.Out);
        Assert.Equal(
            (1, 0, 7, 2),
            (
                outcome.Code,
                (int)answer["code"]!,
                (int)answer["routes"]![0]!["vehicle"]!,
                (int)answer["unassigned"]![0]!["id"]!
            )
        );
        Assert.Equal(
            [("start", 440, 0, 2), ("job", 500, 60, 0), ("end", 610, 140, 0)],
            answer["routes"]![0]!["steps"]!
                .AsArray()
                .Select(step =>
                    ((string)step!["type"]!, (int)step["arrival"]!, (int)step["duration"]!, (int)step["load"]![0]!)
                )
        );
        Assert.Contains(
            "customer 2 is not served",
            Tool.Run("verify", scratch["request.json"], scratch.Write("answer.json", outcome.Out)).Out,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("\"service\":30", "\"pickup\":[1,1]", "jobs[0].pickup: it has 2 amounts")]
    [InlineData("[[500,600]]", "[]", "jobs[0].time_windows")]
    [InlineData("\"description\":\"van\"", "\"speed_factor\":0", "vehicles[0].speed_factor")]
    [InlineData("\"id\":2", "\"id\":1", "jobs[1]: the id '1' is repeated")]
    [InlineData("[9]", "[9,1]", "jobs[1].delivery: it has 2 amounts")]
    [InlineData("\"end_index\":0", "\"end_index\":2", "vehicles[0].end_index: the matrix has only 2 rows")]
    [InlineData("\"jobs\":[", "\"jobs\":[[", "day, line 5: it is not valid JSON")]
    public void What_cannot_be_honoured_is_refused_by_name(string good, string bad, string message) =>
        Assert.Contains(message, Files.Refusal(Vroom.Replace(good, bad)), StringComparison.Ordinal);

    [Fact]
    public void Max_tasks_limits_the_stops_of_a_route() =>
        Assert.Single(
            Solver
                .Solve(
                    Files
                        .Read(Vroom.Replace("[9]", "[1]").Replace("\"description\":\"van\"", "\"max_tasks\":1"))
                        .Problem,
                    new() { Generations = 2 }
                )
                .Unserved,
            left => left.Customer == 1
        );

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("depth of 32", Files.Refusal(new('[', 100_000)), StringComparison.Ordinal);
}
