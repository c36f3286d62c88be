using System.Text.RegularExpressions;
using GgaFast.Tests.Formats.Benchmarks;

namespace GgaFast.Tests.Cli;

public class CommandTests
{
    private static readonly string Large = Files.Sample("mixed-1000.txt");

    [Theory]
    [InlineData("solve missing.txt", "missing.txt: there is no such file")]
    [InlineData("solve", "Required argument missing")]
    [InlineData("slove", "'slove' is not understood")]
    [InlineData("solve SAMPLE --fast", "'--fast' is not understood")]
    [InlineData("solve SAMPLE --time-limit -1", "--time-limit takes a number from 0")]
    [InlineData("solve SAMPLE --time-limit NaN", "--time-limit takes a number from 0")]
    [InlineData("solve SAMPLE --threads 0", "--threads takes a whole number from 1")]
    [InlineData("solve SAMPLE --objective 1", "--objective takes one of distance, fleet")]
    [InlineData("solve SAMPLE --output plan.doc", "plan.doc: the extension must be")]
    [InlineData("solve SAMPLE --time-limit 9999 --output no/such/plan.sol", "its folder does not exist")]
    [InlineData("solve SAMPLE --checkpoint SAMPLE", "it is also an input")]
    [InlineData("solve SAMPLE --depot 3", "--depot does not apply")]
    [InlineData("solve SAMPLE --cluster north", "--cluster needs --mpi")]
    [InlineData("verify SAMPLE SAMPLE", "it is no plan")]
    public void Bad_usage_gets_one_line(string arguments, string message) =>
        Assert.Contains(
            message,
            Tool.Run([.. arguments.Split(' ').Select(word => word == "SAMPLE" ? Large : word)]).Refusal,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_solved_plan_verifies_and_a_cut_one_does_not()
    {
        using var scratch = new Scratch();
        Outcome solved = Tool.Run(
            "solve",
            Large,
            "--time-limit",
            "0.5",
            "--rounding",
            "dimacs",
            "--output",
            scratch["plan.sol"],
            "--stats"
        );
        Assert.Equal(File.ReadAllText(scratch["plan.sol"]), solved.Success);
        Assert.Contains(
            Tool.Run("verify", Large, scratch["plan.sol"], "--rounding", "dimacs").Success,
            solved.Error,
            StringComparison.Ordinal
        );
        Assert.Contains("moves per second: ", solved.Error, StringComparison.Ordinal);
        Assert.Equal(
            1,
            Tool.Run(
                "verify",
                Large,
                scratch.Write("cut.sol", solved.Out[solved.Out.IndexOf('\n', StringComparison.Ordinal)..])
            ).Code
        );
        Assert.Equal(["cut.sol", "plan.sol"], Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Yesterdays_plan_may_name_stops_that_are_gone()
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run(
            "solve",
            Files.Fixture("problem-v1.json"),
            "--generations",
            "9",
            "--initial",
            scratch.Write("old.json", """{"routes":[{"vehicle":"van","stops":["c","gone","b"]}]}""")
        );
        Assert.EndsWith("Cost 44\n", outcome.Success, StringComparison.Ordinal);
        Assert.Contains("customer 'gone'", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Standard_input_is_read() =>
        Assert.Contains(
            "Route #2: 2\n",
            Tool.Spawn([.. Tool.Command, "solve", "-", "--generations", "1"], process =>
                process.StandardInput.Write(BenchmarkFormatTests.Solomon)
            ).Success,
            StringComparison.Ordinal
        );

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_writes_the_best_plan_and_a_CPU_run_loads_neither_ILGPU_nor_MPI(string signal)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The test reads /proc.");
        using var scratch = new Scratch();
        Outcome outcome = Tool.Spawn(
            [
                "env",
                "--default-signal=INT",
                .. Tool.Command,
                "solve",
                Large,
                "--time-limit",
                "9999",
                "--stream",
                "--output",
                scratch["plan.json"],
            ],
            process =>
            {
                Assert.StartsWith("Route #1:", process.StandardOutput.ReadLine(), StringComparison.Ordinal);
                Assert.DoesNotMatch(@"ILGPU|MPI\.dll|libmpi", File.ReadAllText($"/proc/{process.Id}/maps"));
                Tool.Spawn(["sh", "-c", $"kill -{signal} {process.Id}"]);
            }
        );
        Assert.True(
            outcome.Code == 0 && outcome.Error.Contains("interrupted", StringComparison.Ordinal),
            outcome.Error
        );
        Assert.StartsWith(
            "feasible",
            Tool.Run("verify", Large, scratch["plan.json"]).Success,
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public void The_DIMACS_wrapper_streams_falling_costs_in_an_empty_environment()
    {
        Skip.If(OperatingSystem.IsWindows(), "The wrapper is a shell script.");
        using var scratch = new Scratch();
        Assert.Equal(
            0,
            Tool.Spawn([Path.Combine(Files.Root, "tools", "dimacs-wrapper"), scratch["solver"], Tool.Command[1]]).Code
        );
        string output = Tool.Spawn(["env", "-i", scratch["solver"], Large, "3"]).Success;
        double[] costs =
        [
            .. Regex
                .Matches(output, @"^Cost (\d+(\.\d)?)$", RegexOptions.Multiline)
                .Select(match => double.Parse(match.Groups[1].Value, null)),
        ];
        Assert.Equal(Regex.Count(output, "Route #1:"), costs.Length);
        Assert.Equal(costs.OrderDescending().Distinct(), costs);
        Assert.NotEmpty(costs);
    }

    [SkippableTheory]
    [InlineData("solomon/R101.txt")]
    [InlineData("solomon/RC208.txt")]
    [InlineData("homberger/C2_2_1.txt")]
    [InlineData("homberger/R1_4_1.txt")]
    [InlineData("homberger/RC1_10_5.txt")]
    public void The_independent_checker_accepts_our_plans(string name)
    {
        using var scratch = new Scratch();
        string instance = Files.Shared($"instances/{name}");
        foreach (string rounding in new[] { "exact", "dimacs", "round" })
            Assert.Equal(
                0,
                Tool.Spawn([
                    Tool.Need("python3"),
                    Files.Shared("tools/check-solution"),
                    instance,
                    scratch.Write(
                        "plan.sol",
                        Tool.Run("solve", instance, "--generations", "3", "--rounding", rounding).Success
                    ),
                    rounding,
                ]).Code
            );
    }
}
