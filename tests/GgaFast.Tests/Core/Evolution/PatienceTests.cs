namespace GgaFast.Tests.Core.Evolution;

public class PatienceTests
{
    [Fact]
    public void With_no_limit_a_problem_that_is_solved_exactly_takes_no_generation() =>
        Assert.Equal(0, Problems.Run(Tiny.TwoArms, new()).Statistics.Generations);

    [Fact]
    public void With_no_limit_a_small_problem_ends_early_and_loses_nothing()
    {
        Problem problem = Problems.Generated(14);
        var last = new LastProgress();
        PlanReport early = Solver.Solve(problem, progress: last);
        Assert.InRange(last.Fraction, 0, 0.99);
        Assert.Equal(Solver.Solve(problem, new() { Generations = 100 }).Cost, early.Cost, 1e-6);
    }

    [Fact]
    public void A_work_budget_is_spent_in_full_even_where_nothing_is_left_to_gain() =>
        Assert.Equal(70, Problems.Run(Tiny.TwoArms, new() { Generations = 70 }).Statistics.Generations);

    [Theory]
    [InlineData(Algorithm.Fast)]
    [InlineData(Algorithm.Paper)]
    public void Patience_ends_a_run_before_its_budget(Algorithm algorithm)
    {
        var options = new SolveOptions
        {
            Algorithm = algorithm,
            Generations = 5000,
            Patience = TimeSpan.FromMilliseconds(1),
        };
        SearchResult result = Problems.Run(Problems.Generated(14), options);
        Assert.InRange(result.Statistics.Generations, 0, 1000);
        Assert.True(result.Report.Feasible);
    }

    [Fact]
    public void A_long_time_limit_does_not_put_off_the_start_of_patience()
    {
        var last = new LastProgress();
        using var guard = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var options = new SolveOptions { TimeLimit = TimeSpan.FromDays(1), Patience = TimeSpan.FromMilliseconds(20) };
        Solver.Solve(Problems.Generated(30), options, last, guard.Token);
        Assert.False(guard.IsCancellationRequested);
    }

    private sealed class LastProgress : IProgress<SolveProgress>
    {
        public double Fraction { get; private set; }

        public void Report(SolveProgress value) => Fraction = value.Fraction;
    }
}
