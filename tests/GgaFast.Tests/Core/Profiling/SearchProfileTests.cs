using GgaFast.Profiling;

namespace GgaFast.Tests.Core.Profiling;

public class SearchProfileTests
{
    private const string Brief = "generation.steps-per-task=1500 repair.most-steps=100 paper.rounds=5";

    private static readonly Problem Day = Problems.Generated(80);

    [Fact]
    public void Tallies_add_up_and_stages_come_first()
    {
        var profile = new SearchProfile();
        profile.Add("cross", Tally.OneCall(seconds: 1, isAccepted: true, gain: 30));
        profile.Add("cross", Tally.OneCall(seconds: 2, isAccepted: false, gain: 0));
        profile.AddStage("stage", new(Calls: 1, Seconds: 5));
        Assert.Equal(
            [("stage", 1, 5, null, null), ("cross", 2, 3, 0.5, 15)],
            profile.Rows(costStep: 0.5).Select(row => (row.Name, row.Calls, row.Seconds, row.Accepted, row.Gain))
        );
    }

    [Fact]
    public void An_operator_is_timed_without_those_that_it_calls()
    {
        var profile = new SearchProfile();
        double began = profile.Clock;
        profile.Add("inner", new(Calls: 1, Seconds: 1000));
        Assert.InRange(profile.Clock - began, -1000, -900);
    }

    [Theory]
    [InlineData(
        Algorithm.Fast,
        Objective.Distance,
        "mutation.annealing mutation.reheat crossover.edge-assembly crossover.route-exchange"
    )]
    [InlineData(
        Algorithm.Fast,
        Objective.Distance,
        "stage.initial-population stage.recombination start.greedy start.savings"
    )]
    [InlineData(
        Algorithm.Fast,
        Objective.Distance,
        "polish.leftovers polish.chains polish.route-joining polish.addresses polish.tours"
    )]
    [InlineData(Algorithm.Fast, Objective.Fleet, "stage.route-minimisation stage.fleet-matching")]
    [InlineData(Algorithm.Paper, Objective.Distance, "paper.mutation-s")]
    public void An_operator_has_a_row_until_the_parameter_of_its_name_switches_it_off(
        Algorithm algorithm,
        Objective objective,
        string names
    )
    {
        string[] Rows(string off)
        {
            var options = new SolveOptions
            {
                Generations = 24,
                Algorithm = algorithm,
                Objective = objective,
                Profile = true,
            };
            PlanReport report = Solver.Solve(Day, options.With($"{Brief} {Settings.Population(4)} {off}"));
            Assert.True(report.Feasible);
            return [.. report.Profile.Select(row => row.Name)];
        }

        string[] all = Rows(off: "");
        Assert.All(names.Split(' '), name =>
        {
            Assert.Contains(name, all);
            Assert.DoesNotContain(name, Rows($"{name}=0"));
        });
    }

    [Fact]
    public void The_stages_account_for_every_generation_and_for_all_that_was_gained()
    {
        var options = new SolveOptions
        {
            Generations = 20,
            Profile = true,
            Trace = true,
        }.With($"{Brief} population.size=3");
        var (report, statistics) = Problems.Run(Day, options);
        ProfileRow[] stages = [.. report.Profile.Where(row => row.Name.StartsWith("stage.", StringComparison.Ordinal))];
        Assert.Equal(20, stages.Sum(row => row.Calls));
        Assert.Equal(statistics.Convergence[0].Cost - report.Trace[^1].BestCost, stages.Sum(row => row.Gain)!.Value, 6);

        ProfileRow survival = report.Profile.Single(row => row.Name == "survival");
        ProfileRow[] makers =
        [
            .. report.Profile.Where(row => row.Name.Contains("crossover.") || row.Name == "mutation.reheat"),
        ];
        Assert.Equal(survival.Calls, makers.Sum(row => row.Calls));
        Assert.True(survival.Accepted > 0 && makers.Sum(row => row.Gain) > 0);
    }

    [Fact]
    public void With_nothing_left_to_do_a_run_ends_before_its_time()
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromDays(1) }.With(
            "stage.initial-population=0 stage.recombination=0"
        );
        using var guard = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        Assert.True(Solver.Solve(Day, options, cancellationToken: guard.Token).Feasible);
        Assert.False(guard.IsCancellationRequested);
    }
}
