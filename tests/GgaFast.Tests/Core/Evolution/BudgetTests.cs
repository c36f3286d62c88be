using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Cpu;

namespace GgaFast.Tests.Core.Evolution;

public class BudgetTests
{
    [Fact]
    public void A_work_budget_is_the_same_on_any_hardware() =>
        Assert.Equal(Of(new() { Generations = 5 }, threads: 1).Work, Of(new() { Generations = 5 }, threads: 64).Work);

    [Fact]
    public void Under_a_clock_the_islands_share_the_threads() =>
        Assert.Equal(16, Of(new() { TimeLimit = TimeSpan.FromSeconds(9), Islands = 4 }, threads: 64).Work.TasksAtOnce);

    [Fact]
    public void A_resumed_work_budget_does_only_what_is_left()
    {
        Budget budget = Of(new() { Generations = 4 }, threads: 1);
        budget.Resume(generation: 3, progress: 0.1);
        Assert.Equal((0.75, false), (budget.Progress, budget.WorkDone));
        budget.Advance(steps: 1);
        Assert.True(budget.WorkDone);
    }

    private static Budget Of(SolveOptions options, int threads) =>
        new(
            options with
            {
                Processor = new CpuProcessor(threads, VectorWidth.Scalar),
            },
            new(),
            customers: 100,
            Stopwatch.GetTimestamp(),
            default
        );
}
