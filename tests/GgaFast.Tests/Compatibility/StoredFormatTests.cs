using GgaFast.Evolution.Checkpoints;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Operators;

namespace GgaFast.Tests.Compatibility;

/// <summary>Campaigns, checkpoints and plans of each later release and version open whole.</summary>
public class StoredFormatTests
{
    private static readonly Problem Day = ProblemFile.Read(Files.Fixture("day-v1.txt")).Problem;

    [Theory]
    [InlineData("campaign-v1.csv")]
    [InlineData("campaign-v1-bbbebba.csv")]
    [InlineData("campaign-v2.csv")]
    public void A_campaign_keeps_every_cell_when_it_is_written_again(string name)
    {
        using var scratch = new Scratch();
        File.Copy(Files.Fixture(name), scratch["runs.csv"]);
        new CampaignFile(scratch["runs.csv"]).Save([]);

        string[] before = File.ReadAllLines(Files.Fixture(name));
        string[] after = File.ReadAllLines(scratch["runs.csv"]);
        static string AfterVersion(string line) => line[line.IndexOf(',')..];
        Assert.Equal(before.Length, after.Length);
        Assert.All(before.Zip(after), lines =>
            Assert.StartsWith(AfterVersion(lines.First), AfterVersion(lines.Second))
        );
    }

    [Fact]
    public void The_command_that_made_a_campaign_of_version_1_finds_its_runs_done()
    {
        using var scratch = new Scratch();
        File.Copy(Files.Fixture("campaign-v1-bbbebba.csv"), scratch["runs.csv"]);
        string[] flags = "--runs 3 --generations 3 --population 2 --lanes 3 --backend scalar --threads 1".Split(' ');
        Outcome resumed = Tool.Run(["bench", Files.Fixture("day-v1.txt"), .. flags, "--output", scratch["runs.csv"]]);
        Assert.StartsWith("run 3 of 3", resumed.Error);
        Assert.Equal([1, 2, 3], new CampaignFile(scratch["runs.csv"]).Runs.Select(run => run.Key.Seed));
    }

    [Theory]
    [InlineData("plan-v1-day.sol")]
    [InlineData("plan-v1-day.json")]
    [InlineData("plan-v1-day.csv")]
    public void A_plan_under_the_rules_of_a_day_opens_whole(string name) =>
        Assert.StartsWith(
            "feasible: 2 vehicles, distance 56, cost 100",
            Tool.Run("verify", Files.Fixture("problem-v1-day.json"), Files.Fixture(name)).Success
        );

    /// <summary>The run was stopped in generation 32 of 60, while it cooled its third individual.</summary>
    [Fact]
    public void The_numbers_of_a_checkpoint_of_version_1_get_their_names()
    {
        var stored = StoredRun.Open(File.ReadAllBytes(Files.Fixture("checkpoint-fleet-v1-bbbebba.bin")), Day);
        SavedState state = stored.States[0];
        Assert.Equal(
            (31, 1, 334_943, null),
            (stored.Run.Generation, stored.Run.Seed, stored.Run.Moves, stored.Run.Parameters)
        );
        Assert.Equal(31 / 60.0, stored.Run.Progress, 6);
        Assert.Equal((64_171, 6650), (state.Whole("penalties.overload"), state.Whole("penalties.lateness")));
        Assert.Equal(
            (2, true, 6),
            (
                state.Whole("initial-population.finished"),
                state.Flag("route-minimisation.is-over"),
                state.Whole("route-minimisation.target")
            )
        );
        Assert.Equal(1 / 60.0, state.Real("route-minimisation.ended-at"), 9);
        Assert.Equal(Day.Customers.Count + 1, state.List("insertion.absences").Length);
    }

    [Fact]
    public void A_checkpoint_of_version_1_goes_on_from_its_plans_and_its_generation()
    {
        var store = new MemoryCheckpoint(File.ReadAllBytes(Files.Fixture("checkpoint-fleet-v1-bbbebba.bin")));
        var options = new SolveOptions
        {
            Generations = 60,
            Objective = Objective.Fleet,
            Checkpoint = store,
        };
        SearchResult resumed = Problems.Run(Day, options.With("population.size=3"));
        Assert.Contains("or release", Assert.Single(resumed.Report.Notes), StringComparison.Ordinal);
        Assert.True(resumed.Statistics.Resumed);

        // The release itself went on to six vehicles and a cost of 1442.7922.
        Assert.Equal((true, 6), (resumed.Report.Feasible, resumed.Report.Routes.Count));
        Assert.InRange(resumed.Report.Cost, 1400, 1.01 * 1442.7922);
    }

    [Fact]
    public void A_checkpoint_of_version_2_gives_its_plan_and_its_parameters()
    {
        var store = new MemoryCheckpoint(File.ReadAllBytes(Files.Fixture("checkpoint-v2.bin")));
        PlanReport resumed = Solver.Solve(Day, new() { Generations = 0, Checkpoint = store });
        Assert.Equal(1401.264, resumed.Cost, 3);
        Assert.Equal(Settings.Of("population.size=3 repair.hot=0.5"), resumed.Parameters);
    }
}
