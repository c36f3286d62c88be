using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation.Steps;

public class PartyTests
{
    private static readonly SolveOptions Crossing = new SolveOptions { Generations = 12, Threads = 1 }.With(
        "population.size=3 generation.steps-per-task=300 repair.most-steps=100"
    );

    /// <summary>The solver throws if the verifier rejects its plan. The costs agree only if both read each rule alike.</summary>
    [Fact]
    public void Days_with_promises_get_plans_that_the_verifier_prices_as_the_search_does() =>
        Problems.ForSeeds(30, seed =>
        {
            Problem day = Promises.Day(12 + (seed % 60), seed);
            PlanReport report = Solver.Solve(day, Crossing);
            Assert.DoesNotContain(report.Unserved, left => left.Message.Contains("is idle", StringComparison.Ordinal));

            SearchProblem problem = day.ForSearch();
            var plan = new PlanBuilder();
            problem.Repair(report.Plan, plan);
            plan.Unserved.Clear();
            Assert.Equal(
                report.Routes.Sum(route => route.Cost),
                problem.InUserUnits(problem.Score(plan.View).Cost),
                0.05
            );
        });

    [Fact]
    public void A_group_moves_whole_to_a_cheaper_route()
    {
        Problem day = Tiny
            .TwoArms.With(Tiny.Van with { Capacity = [3] })
            .With("bc", stop => stop with { Group = "far" })
            .With("f", stop => stop with { After = "e" });
        SolveOptions options = new SolveOptions { Generations = 5, InitialPlan = Tiny.Plan("dbc aef") }.With(
            "start.exact=0 start.greedy=0"
        );
        Assert.Equal(120, Solver.Solve(day, options).Cost);
    }
}
