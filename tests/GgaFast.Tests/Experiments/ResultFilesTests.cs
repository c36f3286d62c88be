using GgaFast.Experiments.Campaigns;

namespace GgaFast.Tests.Experiments;

public sealed class ResultFilesTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Ours =>
        scratch.Save(
            "ours.csv",
            Runs.Of("a", "C1_10_1", 101),
            Runs.Of("a", "C1_10_1", 103, seed: 2),
            Runs.Of("a", "R101", 104)
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Runs_pair_by_instance_and_seed_and_an_incomplete_pair_is_counted_out()
    {
        string theirs = scratch.Save(
            "theirs.csv",
            Runs.Of("b", "C1_10_1", 102.5, seed: 2),
            Runs.Of("b", "C1_10_1", 100.7),
            Runs.Of("b", "R101", 1) with
            {
                Feasible = false,
            }
        );
        Assert.Contains("|b minus a|2 of 3|-0.400|± 1.271|not settled|1|", Compare(Ours, theirs));
    }

    [Fact]
    public void Where_vehicles_count_they_have_their_own_difference()
    {
        RunRecord[] runs =
        [
            .. Enumerable.Range(1, 3).Select(seed => Runs.Of("a", "x", 102, seed).OnVehicles(5)),
            Runs.Of("b", "x", 101, seed: 1).OnVehicles(5),
            Runs.Of("b", "x", 101, seed: 2).OnVehicles(5),
            Runs.Of("b", "x", 80, seed: 3).OnVehicles(6),
        ];
        string output = Compare(scratch.Save("runs.csv", runs));
        Assert.Contains("|b minus a, in vehicles|3|0.333|", output);
        Assert.Contains("|b minus a, at equal vehicles|2 of 3|-1.000|± 0.000|b is better|0|", output);
    }

    [Theory]
    [InlineData("instance,paper\nc110_1,105\nr101.txt,108\nother,1\n", "costs")]
    [InlineData("instance;paper\nC1_10_1;5,0%\nR101;8,0%\n", "gaps in percent")]
    public void A_wide_table_joins_a_campaign_by_the_names_of_its_instances(string table, string taken)
    {
        string output = Compare(Ours, scratch.Write("wide.csv", table));
        Assert.Contains($"are taken as {taken}.", output);
        Assert.Contains("|paper minus a|2|3.500|", output);
    }

    [Theory]
    [InlineData("instance,paper\nR101,10400\n", "look neither like the campaign's costs nor like gaps; give --figures")]
    [InlineData("instance,paper\nR102,104\n", "none of its instances has the name of one in the campaign")]
    public void A_wide_table_that_does_not_fit_is_refused(string table, string cause) =>
        Assert.Contains(cause, Tool.Run("compare", Ours, scratch.Write("wide.csv", table)).Refusal);

    [Fact]
    public void The_user_can_say_what_the_figures_are() =>
        Assert.Contains(
            "|paper minus a|1|56.000|",
            Compare(Ours, scratch.Write("wide.csv", "instance,paper\nR101,60\n"), "--figures", "gap")
        );

    [Fact]
    public void The_same_runs_of_two_builds_are_two_methods()
    {
        string before = scratch.Save("before.csv", Runs.Of("a", "x", 102) with { Commit = "abc" });
        string after = scratch.Save("after.csv", Runs.Of("a", "x", 101) with { Commit = "def" });
        string output = Compare(before, after, after);
        Assert.Contains("|a commit=def minus a commit=abc|1|-1.000|", output);
        Assert.Contains("1 runs repeat earlier ones", output);
    }

    [Fact]
    public void The_page_has_the_times_to_a_target_and_the_profiles()
    {
        RunRecord Reaching(string method, string instance, double seconds) =>
            Runs.Of(method, instance, 100.5) with
            {
                Convergence = [new(0.01, 110, 5, true), new(seconds, 100.9, 5, true)],
            };
        string file = scratch.Save(
            "runs.csv",
            Reaching("a", "x", 0.1),
            Reaching("a", "y", 0.3),
            Reaching("b", "x", 0.4),
            Runs.Of("b", "y", 102)
        );
        Assert.Contains(
            "|a|2|2|0.10|0.20|0.30|\n|b|2|1|0.40|-|-|",
            Compare(file, "--target", "1", "--output", scratch["page.html"])
        );
        Assert.Matches(
            "(?s)Performance profile of the results.*Time to a gap of 1%.*b: 1 of 2 runs never get there"
                + ".*profile of the time to a gap of 1%",
            File.ReadAllText(scratch["page.html"])
        );
    }

    private static string Compare(params string[] arguments) => Tool.Run(["compare", .. arguments]).Success.Tight();
}
