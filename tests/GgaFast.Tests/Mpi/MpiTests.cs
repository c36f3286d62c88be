namespace GgaFast.Tests.Mpi;

public sealed class MpichTests() : MpiTests(Tool.Launch);

public sealed class OpenMpiTests() : MpiTests(Tool.LaunchOpenMpi);

public abstract class MpiTests
{
    private readonly Func<IEnumerable<string[]>, Outcome> launcher;

    private protected MpiTests(Func<IEnumerable<string[]>, Outcome> launcher) => this.launcher = launcher;

    private static readonly string[] Day =
    [
        Files.Sample("stops.csv"),
        "--fleet",
        Files.Sample("fleet.csv"),
        "--speed",
        "25",
    ];

    [SkippableTheory]
    [InlineData(1, "fast", "allgather")]
    [InlineData(2, "fast", "allgather")]
    [InlineData(3, "paper", "scatter")]
    [InlineData(7, "fast", "allgather")]
    [InlineData(4, "fast", "scatter")]
    [InlineData(4, "paper", "allgather")]
    [InlineData(4, "paper", "scatter")]
    public void Ranks_in_uneven_clusters_give_the_plan_of_as_many_islands(int ranks, string algorithm, string exchange)
    {
        using var scratch = new Scratch();
        string[] problem =
            ranks < 4
                ? Day
                : [scratch.Write("day.txt", Tool.Run("generate", "--customers", "150", "--routes", "long").Success)];
        string[] solve =
        [
            "solve",
            .. problem,
            "--generations",
            "10",
            "--population",
            "3",
            "--algorithm",
            algorithm,
            "--exchange",
            exchange,
            "--set",
            algorithm == "fast" ? "cooling.molten=2" : "paper.rounds=30",
        ];
        Outcome alone = Tool.Run([.. solve, "--islands", $"{ranks}"]);
        Outcome job = Launch([
            .. Enumerable
                .Range(0, ranks)
                .Select(rank =>
                    (string[])
                        [
                            .. rank == 0 ? solve : ["solve", "unread"],
                            "--mpi",
                            "--cluster",
                            rank == 1 ? "south" : "north",
                        ]
                ),
        ]);
        Assert.Equal((alone.Code, alone.Out), (job.Code, job.Out));
        Assert.StartsWith("Route", job.Out, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Ranks_carry_every_rule_of_a_day()
    {
        string[] solve =
        [
            "solve",
            Files.Sample("day/stops.csv"),
            "--fleet",
            Files.Sample("day/fleet.csv"),
            "--generations",
            "1",
            "--population",
            "2",
        ];
        Outcome job = Launch([.. solve, "--mpi"], ["solve", "unread", "--mpi"]);
        Assert.Equal((0, Tool.Run([.. solve, "--islands", "2"]).Out), (job.Code, job.Out));
    }

    [SkippableFact]
    public void A_clocked_job_saves_a_checkpoint_that_another_number_of_ranks_resumes()
    {
        using var scratch = new Scratch();

        // Its first plan is complete, so the exit code does not depend on how busy the machine is.
        string instance = Files.Sample("mixed-1000.txt");
        string[] solve = ["solve", instance, "--mpi", "--time-limit", "2", "--checkpoint", scratch["run"]];
        Assert.Equal(0, Launch(solve, solve).Code);
        Outcome resumed = Launch(solve, solve, solve);
        Assert.True(resumed.Code == 0 && resumed.Error.Contains("resumed", StringComparison.Ordinal), resumed.Error);
    }

    [SkippableTheory]
    [InlineData(0, "--initial missing.sol", "ggafast: missing.sol: there is no such file")]
    [InlineData(1, "--threads many", "ggafast: rank 1: --threads takes")]
    [InlineData(2, "--backend cuda --device 99", "ggafast: rank 2: ")]
    public void An_error_on_one_rank_ends_all_with_one_message(int failing, string arguments, string message) =>
        Assert.StartsWith(
            message,
            Launch([
                .. Enumerable
                    .Range(0, 3)
                    .Select(rank =>
                        (string[])
                            [
                                "solve",
                                .. Day,
                                "--mpi",
                                "--generations",
                                "999999",
                                .. rank == failing ? arguments.Split(' ') : [],
                            ]
                    ),
            ]).Refusal,
            StringComparison.Ordinal
        );

    [SkippableFact]
    public void Grid_measures_within_and_between_clusters()
    {
        string output = Launch(
            ["grid", "--cluster", "north"],
            ["grid", "--cluster", "north"],
            ["grid", "--cluster", "south"]
        ).Success;
        Assert.Matches(
            @"within north +\| 0 and 1 \| +\d+\.\d+ \| +\d+\.\d \|\n\| between north and south \| 0 and 2 \|",
            output
        );
    }

    private Outcome Launch(params string[][] ranks) =>
        launcher(ranks.Select(arguments => (string[])[.. Tool.Command, .. arguments]));
}
