using System.Text.Json.Nodes;

namespace GgaFast.Tests.Formats.Json;

public class VroomRequestTests
{
    public const string Day = """
        {"vehicles":[{"id":1,"start_index":0,"end_index":0,"capacity":[5],"type":"van","speed_factor":0.5,"time_window":[0,900],
           "costs":{"per_task_hour":7200},"breaks":[{"id":9,"service":20,"time_windows":[[25,25]]}]}],
         "jobs":[{"id":1,"location_index":1,"pickup":[2],"setup":3,"service_per_type":{"van":2},"time_windows":[[5,6],[20,20]]}],
         "shipments":[{"amount":[3],"pickup":{"id":1,"location_index":2},"delivery":{"id":1,"location_index":3}}],
         "matrices":{"car":{"durations":[[0,10,20,30],[10,0,10,20],[20,10,0,10],[35,25,15,0]]}}}
        """;

    [Fact]
    public void Each_kind_of_step_is_in_the_answer_with_its_load()
    {
        JsonNode answer = Answer(Day);
        Assert.Equal(
            [("start", 0), ("job", 2), ("break", 2), ("pickup", 5), ("delivery", 2), ("end", 2)],
            answer["routes"]![0]!["steps"]!.AsArray().Select(step => ((string)step!["type"]!, (int)step["load"]![0]!))
        );
        Assert.Equal(130 + 10, (int)answer["summary"]!["cost"]!);
    }

    [Fact]
    public void An_error_has_the_shape_of_an_answer()
    {
        JsonNode answer = Answer(Day.Replace("\"location_index\":3", "\"location_index\":4"));
        Assert.Equal(2, (int)answer["code"]!);
        Assert.Contains("shipments[0].delivery.location_index", (string)answer["error"]!, StringComparison.Ordinal);
    }

    /// <summary>The round trip takes 15 s, and the first job alone 10 s. The figures follow from VROOM's rules.</summary>
    [Theory]
    [InlineData("""{"id":1,"start_index":0}""", 8, 0)]
    [InlineData("""{"id":1,DEPOT,"costs":{"per_hour":1800}}""", 7, 0)]
    [InlineData("""{"id":1,DEPOT,"costs":{"per_hour":1800},"time_window":[0,99]}""", 8, 0)]
    [InlineData("""{"id":1,DEPOT,"max_travel_time":15}""", 15, 0)]
    [InlineData("""{"id":1,DEPOT,"max_travel_time":14}""", 10, 1)]
    [InlineData("""{"id":1,DEPOT,"max_tasks":0}""", 0, 2)]
    [InlineData("""{"id":1,DEPOT,"profile":""}""", 15, 0)]
    [InlineData("""{"id":1,DEPOT},{"id":1,DEPOT}""", 15, 0)]
    public void Corner_cases_of_vehicles_follow_the_rules_of_VROOM(string vehicles, int cost, int unassigned) =>
        Assert.Equal(
            (cost, unassigned),
            Summary(vehicles, """{"id":1,"location_index":1},{"id":2,"location_index":2}""")
        );

    [Theory]
    [InlineData("", 0, 1)]
    [InlineData(""","pickup":[1]""", 10, 0)]
    public void The_old_key_amount_counts_only_without_a_pickup(string pickup, int cost, int unassigned) =>
        Assert.Equal(
            (cost, unassigned),
            Summary("""{"id":1,DEPOT,"capacity":[1]}""", $$"""{"id":1,"location_index":1,"amount":[9]{{pickup}}}""")
        );

    private static (int Cost, int Unassigned) Summary(string vehicles, string jobs)
    {
        string request = $$"""
            {"vehicles":[{{vehicles}}],"jobs":[{{jobs}}],"matrices":{"car":{"durations":[[0,5,9],[5,0,3],[7,3,0]]} } }
            """;
        string withDepots = request.Replace("DEPOT", "\"start_index\":0,\"end_index\":0", StringComparison.Ordinal);
        JsonNode summary = Answer(withDepots)["summary"]!;
        return ((int)summary["cost"]!, (int)summary["unassigned"]!);
    }

    private static JsonNode Answer(string request)
    {
        using var scratch = new Scratch();
        return JsonNode.Parse(Tool.Run("solve", scratch.Write("request.json", request), "--generations", "1").Out)!;
    }
}
