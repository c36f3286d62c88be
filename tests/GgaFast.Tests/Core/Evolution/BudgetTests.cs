using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Evolution.Requests;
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

    [Theory]
    [InlineData("", 2 * 2000)]
    [InlineData("generation.steps-per-task=500", 2 * 500)]
    [InlineData("generation.steps-per-task=100 generation.least-steps-per-customer=50", 50 * 20)]
    public void A_generation_has_steps_for_each_task_and_for_each_customer(string settings, long steps) =>
        Assert.Equal(steps, Of(new SolveOptions { Generations = 5 }.With(settings), threads: 1).Next(new(1)).Steps);

    private static Budget Of(SolveOptions options, int threads)
    {
        var request = new SolveRequest(
            Tiny.Line(20),
            options with
            {
                Processor = new CpuProcessor(threads, VectorWidth.Scalar),
            }
        );
        return new(new(request), Stopwatch.GetTimestamp(), default);
    }
}
