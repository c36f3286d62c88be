using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;

namespace GgaFast.Tests.Experiments;

public class BenchTests
{
    [Fact]
    public void A_campaign_resumes_and_compare_reads_it()
    {
        using var scratch = new Scratch();
        foreach (int seed in new[] { 1, 2 })
            scratch.Write($"day{seed}.txt", Generator.Write(40, seed, Spread.Mixed, RouteLength.Short));
        string[] bench =
        [
            "bench",
            scratch.Folder,
            "--generations",
            "2",
            "--output",
            scratch["runs.csv"],
            "--output",
            scratch["runs.html"],
        ];
        Assert.Equal(0, Tool.Run([.. bench, "--runs", "1"]).Code);
        string first = File.ReadAllText(scratch["runs.csv"]);
        Assert.Equal(4, Tool.Run([.. bench, "--runs", "3"]).Error.Count('\n'));
        Assert.StartsWith(first, File.ReadAllText(scratch["runs.csv"]), StringComparison.Ordinal);
        Assert.Contains(
            "Speedup of <paper>",
            Tool.Run([
                .. bench,
                "--runs",
                "1",
                "--algorithm",
                "paper",
                "--label",
                "<paper>",
                "--speedup",
                "1,2",
            ]).Success,
            StringComparison.Ordinal
        );
        Assert.Equal(10, new CampaignFile(scratch["runs.csv"]).Runs.Count);
        Assert.DoesNotContain("<paper>", File.ReadAllText(scratch["runs.html"]), StringComparison.Ordinal);
        Assert.Matches(@"\| fast +\| +1\.00 \|", Tool.Run("compare", scratch["runs.csv"]).Success);
    }

    [Fact]
    public void A_file_that_is_no_campaign_is_left_as_it_is()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "left as it is",
            Tool.Run("bench", Files.Sample("mixed-1000.txt"), "--output", scratch.Write("mine.csv", "a,b\n")).Refusal,
            StringComparison.Ordinal
        );
        Assert.Equal("a,b\n", File.ReadAllText(scratch["mine.csv"]));
    }

    [Fact]
    public void Campaigns_that_share_a_file_keep_each_others_runs()
    {
        using var scratch = new Scratch();
        CampaignFile[] campaigns = [new(scratch["runs.csv"]), new(scratch["runs.csv"])];
        Parallel.For(0, 2, writer =>
        {
            for (int seed = 0; seed < 10; seed++)
                campaigns[writer]
                    .Add(new(new($"method{writer}", "", 1, "0", seed), "day", Objective.Distance, true, 1, 1, 1));
        });
        Assert.Equal(20, new CampaignFile(scratch["runs.csv"]).Runs.Count);
    }

    [Fact]
    public void A_run_is_known_by_what_its_options_mean()
    {
        using var scratch = new Scratch();
        string[] bench =
        [
            "bench",
            scratch.Write("day.txt", Generator.Write(9, 1, Spread.Mixed, RouteLength.Short)),
            "--output",
            scratch["runs.csv"],
            "--initial",
            scratch.Write("start.sol", "Route #1: 1\n"),
        ];
        int Runs(params string[] options) =>
            Tool.Run([.. bench, .. options]).Code == 0 ? new CampaignFile(scratch["runs.csv"]).Runs.Count : -1;
        Assert.Equal((1, 1), (Runs("--generations", "1"), Runs("--generations", "01", "--islands", "1")));
        scratch.Write("start.sol", "Route #1: 2\n");
        Assert.Equal(2, Runs("--generations", "1"));
    }

    [Fact]
    public void A_mean_gap_says_how_many_runs_it_leaves_out()
    {
        static RunRecord Run(int vehicles) =>
            new(new("fast", "", 1, "0", vehicles), "day", Objective.Fleet, true, vehicles, 102, 1)
            {
                Best = new(100, 9),
            };
        Assert.Contains(
            "2.000 (1 of 2)",
            Summary.Tables([Run(9), Run(10)]).Single().Markdown(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Several_time_limits_are_plotted_as_one_line_for_each_method()
    {
        static RunRecord Run(int limit) =>
            new(
                new("peer", $"rounding=exact time-limit={limit}", 1, "0", 1),
                "day",
                Objective.Distance,
                true,
                1,
                200 - limit,
                limit
            );
        Assert.DoesNotContain("Time limit", CampaignReport.Picture([Run(1)]), StringComparison.Ordinal);
        Assert.Matches("(?s)Time limit.*>peer<", CampaignReport.Picture([Run(1), Run(10)]));
    }

    [Fact]
    public void Methods_may_be_named_by_numbers()
    {
        using var scratch = new Scratch();
        Assert.Matches(
            @"\| 10 +\| +1\.00 \|",
            Tool.Run("compare", scratch.Write("wide.csv", "instance,10,20\nx,1,3\ny,2,NA\nz,4,5\n")).Success
        );
    }

    [Fact]
    public void The_primal_integral_averages_the_capped_gap_over_time() =>
        Assert.Equal(
            ((10 * 2) + (4 * 3) + (1 * 5)) / 10.0,
            RunRecord.Integral([new(1, 150, 3, true), new(2, 104, 3, true), new(5, 101, 3, true)], new(100, null), 10),
            9
        );

    [SkippableFact]
    public void Best_known_values_follow_content_rounding_and_objective()
    {
        static BestKnown? Of(string path, Rounding rounding, Objective objective) =>
            BestKnown.Of(ProblemFile.Read(Files.Shared($"instances/{path}"), rounding).Problem, objective);
        Assert.Equal(new(827.3, null), Of("as-saved/C101_capacity_column.csv", Rounding.Dimacs, Objective.Distance));
        Assert.Equal(new(45028.1, null), Of("as-saved/RC1_10_5.vrp", Rounding.Dimacs, Objective.Distance));
        Assert.Equal(new(828.94, 10), Of("solomon/C101.txt", Rounding.Exact, Objective.Fleet));
        Assert.Null(Of("solomon/C101.txt", Rounding.Exact, Objective.Distance));
        Assert.Null(Of("solomon/C101.txt", Rounding.Dimacs, Objective.Fleet));
        Assert.Null(Of("as-saved/C101.25.txt", Rounding.Dimacs, Objective.Distance));
    }
}
