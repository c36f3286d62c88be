using System.Text.Json.Nodes;

namespace GgaFast.Tests.Cli;

public class ParametersTests
{
    private static readonly string[] Solve = ["solve", Files.Fixture("day-v1.txt"), "--generations", "4"];

    [Fact]
    public void Setting_every_listed_parameter_to_its_default_changes_nothing()
    {
        JsonArray listed = JsonNode.Parse(Tool.Run("parameters", "--format", "json").Success)!.AsArray();
        Assert.Equal(SearchParameter.All.Count, listed.Count);
        Assert.All(listed, each =>
            Assert.InRange((double)each!["default"]!, (double)each["min"]!, (double)each["max"]!)
        );
        Assert.Contains((string)listed[0]!["description"]!, Tool.Run("parameters").Success);
        Assert.Equal(
            Tool.Run(Solve),
            Tool.Run([.. Solve, .. listed.SelectMany(each => new[] { "--set", $"{each!["name"]}={each["default"]}" })])
        );
    }

    [Fact]
    public void A_parameter_changes_the_plan_and_the_JSON_plan_names_it()
    {
        JsonNode plain = JsonNode.Parse(Tool.Run([.. Solve, "--format", "json"]).Success)!;
        JsonNode tuned = JsonNode.Parse(
            Tool.Run([
                .. Solve,
                "--format",
                "json",
                "--set",
                "mutation.annealing=0",
                "--set",
                "mutation.repair=0",
            ]).Success
        )!;
        Assert.True((double)tuned["cost"]! > (double)plain["cost"]!);
        Assert.Equal(
            (null, """{"mutation.annealing":0,"mutation.repair":0}"""),
            (plain["parameters"], tuned["parameters"]!.ToJsonString())
        );
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("bench")]
    public void A_wrong_name_is_refused_before_the_input_is_read(string command) =>
        Assert.EndsWith(
            "the nearest name is repair.hot",
            Tool.Run(command, "absent.txt", "--set", "repair.hto=1").Refusal
        );

    [Fact]
    public void The_stats_have_a_row_for_each_operator_and_the_trace_one_for_each_generation()
    {
        using var scratch = new Scratch();
        Outcome run = Tool.Run([.. Solve, "--stats", "--trace", scratch["trace.csv"]]);
        Assert.Matches(@"\| mutation\.annealing +\| +\d+ \| +[\d.]+ \| +[\d.]+ \| +[\d.]+ \| +[\d.]+ \|", run.Error);

        string[] lines = File.ReadAllLines(scratch["trace.csv"]);
        Assert.Equal(
            "generation,seconds,steps,stage,best_cost,mean_cost,routes,missing,individuals,"
                + "temperature,overload_penalty,lateness_penalty,diversity",
            lines[0]
        );
        Assert.Equal(["1", "2", "3", "4"], lines.Skip(1).Select(line => line.Split(',')[0]));
    }

    [Fact]
    public void A_trace_may_not_replace_the_input() =>
        Assert.Contains("also an input", Tool.Run([.. Solve, "--trace", Solve[1]]).Refusal);
}
