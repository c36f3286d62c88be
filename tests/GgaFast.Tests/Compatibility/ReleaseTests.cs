using GgaFast.Formats;

namespace GgaFast.Tests.Compatibility;

/// <summary>What was written against release 98ddeda, or by it, still works.</summary>
public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Files.Root, "tests", "GgaFast.ReleaseProgram");

    [Fact]
    public void Its_program_prints_the_same()
    {
        using var scratch = new Scratch();
        string printed = Tool.Spawn([
            .. Tool.Built("GgaFast.ReleaseProgram"),
            Files.Fixture(""),
            scratch.Folder,
        ]).Success;
        Assert.Equal(File.ReadAllText(Path.Combine(Folder, "expected.txt")), printed.ReplaceLineEndings("\n"));
    }

    [SkippableFact]
    public void Its_script_succeeds()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            "done\n",
            Tool.Spawn([
                Tool.Need("bash"),
                Path.Combine(Folder, "script"),
                Files.Fixture(""),
                scratch.Folder,
                .. Tool.Command,
            ]).Success
        );
    }

    [Theory]
    [InlineData("plan-v1.sol")]
    [InlineData("plan-v1.json")]
    [InlineData("plan-v1.csv")]
    public void Its_plans_open_whole(string name)
    {
        var file = ProblemFile.Read(Files.Fixture("problem-v1.json"));
        Assert.Equal("0: 0 1\n1: 2", Problems.Spell(Verifier.Verify(file.Problem, file.ReadPlan(Files.Fixture(name)))));
        Assert.Equal(
            "feasible: 2 vehicles, distance 32, cost 44, 1 unserved, rounding round\n",
            Tool.Run("verify", Files.Fixture("problem-v1.json"), Files.Fixture(name)).Success
        );
    }

    /// <summary>The costs are those that the release printed when it wrote each checkpoint.</summary>
    [Theory]
    [InlineData("checkpoint-v1.bin", "problem-v1.json", 44)]
    [InlineData("checkpoint-fast-v1.bin", "day-v1.txt", 1401.264)]
    [InlineData("checkpoint-paper-v1.bin", "day-v1.txt", 1704.278)]
    [InlineData("checkpoint-table-v1.bin", "stops-v1.csv", 123.929)]
    [InlineData("checkpoint-matrix-v1.bin", "request-v1.json", 265)]
    public void Its_checkpoints_resume_with_their_plans_and_never_give_worse(
        string checkpoint,
        string instance,
        double cost
    )
    {
        ReadOptions options =
            instance == "stops-v1.csv" ? new() { Fleet = Files.Fixture("fleet-v1.csv"), Speed = 25 } : new();
        Problem problem = Files.Open(Files.Fixture(instance), options).Problem;
        double Resumed(int generations, Algorithm algorithm)
        {
            var store = new MemoryCheckpoint(File.ReadAllBytes(Files.Fixture(checkpoint)));
            return Math.Round(
                Solver
                    .Solve(
                        problem,
                        new()
                        {
                            Generations = generations,
                            Algorithm = algorithm,
                            Checkpoint = store,
                        }
                    )
                    .Cost,
                3
            );
        }

        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            Assert.Equal(cost, Resumed(generations: 0, algorithm));
            Assert.InRange(Resumed(generations: 12, algorithm), 0, cost);
        }
    }
}
