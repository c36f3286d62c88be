namespace GgaFast.Tests.Formats.Json;

public class JsonTrafficTests
{
    private const string Steady = """ "durations": [[0, 10], [10, 0]], """;

    [Fact]
    public void A_type_has_the_common_traffic_unless_it_states_its_own()
    {
        string text = Day(
            Steady + """ "traffic": [{"from": 5, "speedFactor": 0.5}], """,
            """{"id": "van"}, {"id": "bike", "traffic": [{"from": 7, "speedFactor": 0.9}]}"""
        );
        Assert.Equal(
            [new(5, 0.5), new(7, 0.9)],
            Files.Read(text).Problem.VehicleTypes.SelectMany(type => type.Traffic)
        );
    }

    [Fact]
    public void Durations_may_be_given_by_time()
    {
        string text = Day(
            """ "durationsByTime": [{"time": 0, "durations": [[0, 10], [10, 0]]}, {"time": 20, "durations": [[0, 20], [20, 0]]}], """,
            """{"id": "van", "costPerDistance": 0, "costPerDuration": 1}"""
        );
        Assert.Equal(10 + 15, Files.Read(text).Problem.Verify("a").Cost, 0.001);
    }

    [Fact]
    public void The_rules_of_a_driver_are_read()
    {
        const string Van = """
            {"id": "van", "breakAfterDriving": 270, "breakAfterWork": 360, "breakDuration": 45, "reloadAt": "d", "endEmpty": true,
             "breaks": [{"duration": 30, "window": [100, 200], "ifWorking": true}]}
            """;
        VehicleType van = Files.Read(Day(Steady, Van)).Problem.VehicleTypes[0];
        Assert.Equal((270.0, 360.0, 45.0), (van.BreakAfterDriving, van.BreakAfterWork, van.BreakDuration));
        Assert.True(van.EndsEmpty && van.Breaks[0].IfWorking);
    }

    [Theory]
    [InlineData(""" "traffic": [{"from": 5, "factor": 0.5}], """, "factor")]
    [InlineData(""" "traffic": [{"from": 5, "speedFactor": 0}], """, "traffic")]
    [InlineData(""" "durationsByTime": [], """, "give either durations or durationsByTime")]
    public void A_fault_is_named(string fields, string cause) =>
        Assert.Contains(cause, Files.Refusal(Day(Steady + fields, """{"id": "van"}""")));

    private static string Day(string fields, string types) =>
        $$"""
            {"format": "ggafast-problem", "version": 1, "locations": [{"id": "d"}, {"id": "a"}], {{fields}}
             "customers": [{"id": "a"}], "vehicleTypes": [{{types}}]}
            """;
}
