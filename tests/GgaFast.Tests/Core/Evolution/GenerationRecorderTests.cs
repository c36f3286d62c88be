namespace GgaFast.Tests.Core.Evolution;

public class GenerationRecorderTests
{
    private static readonly Problem Day = Problems.Generated(80);
    private static readonly SolveOptions Plain = new SolveOptions { Generations = 15 }.With(
        "population.size=3 generation.steps-per-task=1500"
    );

    [Fact]
    public void Recording_changes_no_plan_and_is_off_unless_asked_for()
    {
        PlanReport plain = Solver.Solve(Day, Plain);
        Assert.Equal((0, 0), (plain.Profile.Count, plain.Trace.Count));
        Assert.Equal(
            Problems.Spell(plain),
            Problems.Spell(Solver.Solve(Day, Plain with { Profile = true, Trace = true }))
        );
    }

    [Fact]
    public void The_trace_has_a_row_for_each_generation_and_ends_at_the_plan()
    {
        var (report, statistics) = Problems.Run(Day, Plain with { Trace = true });
        IReadOnlyList<TraceRow> trace = report.Trace;
        Assert.Equal(Enumerable.Range(1, 15), trace.Select(row => (int)row.Generation));
        Assert.All(trace.Zip(trace.Skip(1)), rows =>
            Assert.True(rows.First.BestCost >= rows.Second.BestCost && rows.First.Steps < rows.Second.Steps)
        );
        Assert.All(trace, row =>
            Assert.True(
                row.MeanCost >= row.BestCost
                    && row.Temperature > 0
                    && row.OverloadPenalty > 0
                    && row.LatenessPenalty > 0
            )
        );

        Assert.Equal(
            (statistics.Moves, report.Vehicles, 3, "stage.recombination"),
            (trace[^1].Steps, trace[^1].Routes, trace[^1].Individuals, trace[^1].Stage)
        );
        Assert.Equal(report.Cost, trace[^1].BestCost, 0.01);
        Assert.InRange(trace[^1].Diversity, 0.01, 0.9);
    }

    /// <summary>Its first price of a unit of load is twice the 120 that the plan pays for 60.</summary>
    [Fact]
    public void Penalties_and_temperatures_are_in_the_units_of_the_problem()
    {
        Problem problem = Tiny
            .TwoArms.With("abcdef", stop => stop with { Demand = [10] })
            .With(Tiny.Van with { Capacity = [30] });
        var options = new SolveOptions { Generations = 1, Trace = true };
        const string OneStep =
            "stage.initial-population=0 mutation.repair=0 repair.hot=1 repair.cold=1 temperature.least=1";
        TraceRow row = Solver.Solve(problem, options.With(OneStep)).Trace[0];
        Assert.Equal(120.0 / 6, row.Temperature!.Value, 0.01);
        Assert.InRange(row.OverloadPenalty!.Value, 3.5, 4.5);
        Assert.InRange(row.LatenessPenalty!.Value, 3.5, 4.5);
    }

    [Fact]
    public void The_papers_algorithm_has_no_temperature_and_no_penalty()
    {
        var options = new SolveOptions
        {
            Generations = 1,
            Algorithm = Algorithm.Paper,
            Trace = true,
        }.With("paper.population=4");
        TraceRow row = Assert.Single(Solver.Solve(Day, options).Trace);
        Assert.Equal((null, null, null), (row.Temperature, row.OverloadPenalty, row.LatenessPenalty));
    }
}
