using GgaFast.Experiments.Campaigns;
using GgaFast.Formats.Benchmarks;

namespace GgaFast.Tests.Experiments;

public sealed class BenchFlagsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public BenchFlagsTests()
    {
        scratch.Write("one.txt", Generator.Write(20, 1, Spread.Mixed, RouteLength.Short));
        scratch.Write("two.txt", Generator.Write(20, 2, Spread.Mixed, RouteLength.Short));
    }

    private List<RunRecord> Stored => new CampaignFile(scratch["runs.csv"]).Runs;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Shards_are_disjoint_and_together_give_the_whole_campaign()
    {
        string[] flags = ["--runs", "2", "--versus", "mutation.annealing=0"];
        string whole = Bench(flags).Success;
        string[] parts = [.. Enumerable.Range(1, 5).Select(part => scratch[$"{part}.csv"])];
        foreach (var (index, part) in parts.Index())
            Assert.Equal(
                0,
                Tool.Run([
                    "bench",
                    scratch.Folder,
                    "--generations",
                    "1",
                    .. flags,
                    "--shard",
                    $"{index + 1}/5",
                    "--output",
                    part,
                ]).Code
            );

        Assert.Equal([2, 2, 2, 2, 0], parts.Select(part => new CampaignFile(part).Runs.Count));
        Assert.Equal(
            Stored.Select(run => (run.Key, run.Cost)),
            parts.SelectMany(part => new CampaignFile(part).Runs).Select(run => (run.Key, run.Cost))
        );
        string difference = whole
            .Tight()
            .Split('\n')
            .Single(line => line.Contains("fast mutation.annealing=0 minus fast|4|"));
        Assert.Contains(difference, Tool.Run(["compare", .. parts]).Success.Tight());
    }

    [Fact]
    public void A_row_names_its_build_its_machine_its_parameters_and_its_plan()
    {
        Assert.Equal(
            0,
            Bench(
                "--plans",
                scratch["plans"],
                "--label",
                "../mine",
                "--backend",
                "scalar",
                "--set",
                "repair.hot=0.5"
            ).Code
        );
        Assert.Equal(2, Directory.GetFiles(scratch["plans"]).Length);
        Assert.All(Stored, run =>
        {
            Assert.Matches("^([0-9a-f]{12,40}(-dirty)?|unknown)$", run.Commit);
            Assert.Equal((ThisBuild.Cpu, 32, "repair.hot=0.5"), (run.Cpu, run.VectorBits, run.Parameters));
            string verdict = Tool.Run(
                "verify",
                scratch[$"{run.Instance}.txt"],
                Path.Combine(scratch["plans"], run.PlanFile)
            ).Success;
            Assert.Contains($"cost {NumberText.Of(run.Cost)},", verdict);
        });
    }

    [Fact]
    public void A_parameter_is_the_same_setting_in_either_spelling_and_none_at_its_default()
    {
        Bench("--population", "2");
        Bench("--set", "population.size=2.0", "--set", "repair.hot=0.3");
        Assert.Equal(2, Stored.Count);
        Bench("--population", "2", "--set", "repair.hot=0.4");
        Assert.EndsWith("population=2 repair.hot=0.4", Stored[3].Key.Options);
    }

    [Fact]
    public void The_users_values_give_the_rounding_the_gaps_and_the_times_to_a_target()
    {
        Bench("--rounding", "round");
        double[] costs = [.. Stored.Select(run => run.Cost)];
        File.Delete(scratch["runs.csv"]);
        string known = scratch.Write(
            "known.tsv",
            $"instance\tcost\trounding\none\t{costs[0]}\tnearest\ntwo\t{costs[1] / 2}\tnearest\n"
        );

        Assert.Contains("|fast|2|1|", Bench("--best-known", known, "--target", "0").Success.Tight());
        Assert.Equal([0, 100], Stored.Select(run => run.Gap));
        Assert.InRange(Stored[0].SecondsToTarget!.Value, 0, Stored[0].Seconds);
        Assert.Null(Stored[1].SecondsToTarget);
    }

    [Fact]
    public void Runs_that_are_done_get_the_values_that_are_given_later()
    {
        Bench();
        Outcome again = Bench(
            "--best-known",
            scratch.Write("known.csv", "instance,cost\none,2\n"),
            "--plans",
            scratch["plans"]
        );
        Assert.Equal([2, null], Stored.Select(run => run.Best?.Cost));
        Assert.Matches(
            "(?s)warning: .*known.csv has no row for .*two.txt.*warning: 2 runs were made without --plans",
            again.Error
        );
    }

    [Theory]
    [InlineData("instance,cost\none,2\ntwo,500\n", "one: the best-known cost, 2, seems to be in another unit")]
    [InlineData(
        "instance,cost,rounding\none,500,exact\ntwo,500,\n",
        "one.txt has no best-known value under the rounding round"
    )]
    public void A_value_that_does_not_fit_gets_a_warning(string table, string warning) =>
        Assert.Contains(warning, Bench("--rounding", "round", "--best-known", scratch.Write("known.csv", table)).Error);

    [Theory]
    [InlineData("--target", "1", "has no best-known value under the rounding exact, and --target needs one")]
    [InlineData("--shard", "0/2", "--shard takes K/N, with K from 1 to N, not '0/2'")]
    [InlineData("--shard", "3/2", "--shard takes K/N")]
    [InlineData("--versus", "repair.hot=0.3", "--versus gives the values that the runs have anyway")]
    [InlineData("--versus", "repair.hto=1", "--versus: there is no parameter 'repair.hto'")]
    public void A_flag_that_cannot_work_is_refused(string flag, string value, string cause) =>
        Assert.Contains(cause, Bench(flag, value).Refusal);

    private Outcome Bench(params string[] flags) =>
        Tool.Run(["bench", scratch.Folder, "--generations", "1", "--output", scratch["runs.csv"], .. flags]);
}
