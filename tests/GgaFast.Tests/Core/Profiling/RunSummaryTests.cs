namespace GgaFast.Tests.Core.Profiling;

public class RunSummaryTests
{
    [Fact]
    public async Task A_report_tells_why_its_run_has_ended()
    {
        static async Task<RunSummary> Run(int customers, SolveOptions options, CancellationToken token = default) =>
            (await Solver.SolveAsync(Problems.Generated(customers), options, cancellationToken: token)).Summary!;

        RunSummary worked = await Run(50, new() { Generations = 3 });
        Assert.Equal((EndReason.Generations, 3), (worked.Reason, worked.Generations));
        Assert.InRange(worked.AcceptedMoves, 1, worked.Moves - 1);
        Assert.Equal(EndReason.TimeLimit, (await Run(50, new() { TimeLimit = TimeSpan.FromSeconds(0.1) })).Reason);
        Assert.Equal(EndReason.Optimum, (await Run(4, new())).Reason);
        Assert.Equal(
            EndReason.NoGain,
            (await Run(15, new() { Patience = TimeSpan.FromSeconds(0.05), TimeLimit = TimeSpan.FromMinutes(1) })).Reason
        );
        Assert.Equal(EndReason.Cancelled, (await Run(50, new(), new(canceled: true))).Reason);
    }

    [Fact]
    public void A_plan_that_was_only_verified_has_no_run() => Assert.Null(Tiny.Line(1).Verify("a").Summary);
}
