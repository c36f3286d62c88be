using GgaFast.Cli;

namespace GgaFast.Tests.Cli;

public sealed class DeliveryTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string[] Solve => ["solve", scratch.Write("day.csv", "id,x,y\ndepot,0,0\na,3,4\n"), "--generations", "1"];

    [SkippableFact]
    public void One_output_that_fails_keeps_no_other_from_its_plan()
    {
        Skip.IfNot(File.Exists("/dev/full"), "There is no device that is always full.");
        Outcome run = Tool.Run([
            .. Solve,
            "--output",
            "/dev/full",
            "--output",
            scratch["plan.sol"],
            "--trace",
            scratch["trace.csv"],
        ]);
        Assert.Equal((2, "Route #1: 1\nCost 10\n"), (run.Code, run.Out));
        Assert.Contains("ggafast: /dev/full: cannot be written", run.Error);
        Assert.Equal(run.Out, File.ReadAllText(scratch["plan.sol"]));
        Assert.True(File.Exists(scratch["trace.csv"]));
    }

    [Theory]
    [InlineData("--quiet")]
    [InlineData("--stream")]
    public void Nor_does_standard_output(string option)
    {
        using var full = new FullWriter();
        using var error = new StringWriter();
        Assert.Equal(2, Program.Run([.. Solve, option, "--output", scratch["plan.sol"]], new(full, error)));
        Assert.Contains("standard output: cannot be written", error.ToString());
        Assert.Contains("Cost 10", File.ReadAllText(scratch["plan.sol"]));
    }

    [Fact]
    public void Nor_does_a_checkpoint()
    {
        PlanReport plan = Solver.Solve(Tiny.Line(3), new() { Generations = 2, Checkpoint = new FullStore() });
        Assert.True(plan.Feasible);
        Assert.Contains("warning: the checkpoint is not saved: the disk is full", plan.Notes);
    }

    public void Dispose() => scratch.Dispose();

    private sealed class FullWriter : StringWriter
    {
        public override void Write(string? value) => throw new IOException("the disk is full");
    }

    private sealed class FullStore : ICheckpointStore
    {
        public byte[]? Load() => null;

        public void Save(byte[] checkpoint) => throw new IOException("the disk is full");
    }
}
