using GgaFast.Formats.Benchmarks;
using GgaFast.Parameters;
using GgaFast.Segments;

namespace GgaFast.Tests.Core.Parameters;

public class TuningTests
{
    /// <summary>Their greatest values would only take long.</summary>
    private static readonly Dictionary<string, double> Affordable = Settings.Of(
        "population.size=5 population.most=5 paper.population=5 paper.rounds=5 paper.tournament=50 generation.steps-per-task=300 "
            + "generation.least-steps-per-customer=30 repair.most-steps=200 exact.most-routes=100000"
    );

    private readonly List<string> warnings = [];

    [Fact]
    public void A_value_is_as_set_and_only_one_that_is_not_the_default_counts_as_changed()
    {
        Tuning tuning = Tuning.Of(
            Settings.Of("repair.hot=0.5 repair.region=220 start.exact=off"),
            Algorithm.Fast,
            warnings.Add
        );
        Assert.Equal(
            (0.5, 220, false),
            (tuning[ChildParameters.RepairHot], tuning[ChildParameters.RepairRegion], tuning[StartParameters.Exact])
        );
        Assert.Equal(["repair.hot=0.5", "start.exact=0"], tuning.Changed.Select(Tuning.Spell));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("repair.region", 9, "repair.region takes a whole number from 10 to 1500, not 9")]
    [InlineData("repair.region", 20.5, "repair.region takes a whole number from 10 to 1500, not 20.5")]
    [InlineData("repair.hot", double.NaN, "repair.hot takes a number from 0.001 to 20, not NaN")]
    [InlineData("start.exact", 2, "start.exact takes 1 (on) or 0 (off), not 2")]
    [InlineData("start.exakt", 0, "there is no parameter 'start.exakt'; the nearest name is start.exact")]
    public void The_library_refuses_a_wrong_name_or_value(string name, double value, string message)
    {
        var options = new SolveOptions { Parameters = new Dictionary<string, double> { [name] = value } };
        Assert.Equal(message, Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(Tiny.Line(2), options)).Message);
    }

    [Fact]
    public void A_retired_name_is_taken_with_a_warning()
    {
        var later = new ParameterList(
            [ChildParameters.RepairHot],
            retired: new() { ["repair.region"] = "a repair sees the whole plan" }
        );
        Tuning tuning = Tuning.Of(Settings.Of("repair.region=50 repair.hot=1"), Algorithm.Fast, warnings.Add, later);
        Assert.Equal(["repair.hot"], tuning.Changed.Keys);
        Assert.Equal(
            ["the parameter repair.region is retired, and has no effect: a repair sees the whole plan"],
            warnings
        );
    }

    [Fact]
    public void A_parameter_of_the_other_algorithm_gets_a_warning()
    {
        var options = new SolveOptions { Generations = 1 }.With("paper.rounds=5 clusters.rounds=1");
        Assert.Equal(
            ["warning: the parameter paper.rounds has no effect: it needs the algorithm 'paper'"],
            Solver.Solve(Tiny.Line(2), options).Notes
        );
    }

    /// <summary>The solver throws if the verifier rejects its plan.</summary>
    [Fact]
    public void Any_values_within_the_ranges_give_a_plan_that_breaks_no_rule() => Problems.ForSeeds(250, seed =>
        {
            var random = new Random(seed);
            Problem problem = (seed % 4) switch
            {
                0 => Days.Mixed(random.Next(1, 25), seed),
                1 => Problems.Generated(random.Next(10, 70), seed, (RouteLength)random.Next(2)),
                2 => Tiny.At([
                    .. Enumerable.Range(0, random.Next(1, 26)).Select(_ => new Point(random.Next(99), random.Next(99))),
                ]),
                _ => Problems.Mixed(random.Next(1, 30), seed),
            };
            var options = new SolveOptions
            {
                Generations = random.Next(12),
                Algorithm = problem.DayRule is null && random.Next(4) == 0 ? Algorithm.Paper : Algorithm.Fast,
                Objective = (Objective)random.Next(2),
                Islands = random.Next(1, 3),
                Exchange = (ExchangeKind)random.Next(2),
                Threads = 1,
                Profile = true,
                Trace = true,
                Parameters = SearchParameter.All.ToDictionary(
                    parameter => parameter.Name,
                    parameter => AnyValue(parameter, random)
                ),
            };
            Assert.All(Solver.Solve(problem, options).Violations, violation =>
                Assert.Equal(ViolationKind.Missing, violation.Kind)
            );
        });

    /// <summary>The ends of the range and the default are drawn most often.</summary>
    private static double AnyValue(SearchParameter parameter, Random random)
    {
        double most = Affordable.GetValueOrDefault(parameter.Name, parameter.Max);
        double between = parameter.Min + (random.NextDouble() * (most - parameter.Min));
        double usual = Math.Min(parameter.Default, most);
        return random.GetItems(
            [parameter.Min, most, usual, usual, parameter.IsWhole ? Math.Round(between) : between],
            1
        )[0];
    }
}
