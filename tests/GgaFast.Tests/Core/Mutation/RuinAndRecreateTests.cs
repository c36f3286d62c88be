using GgaFast.Mutation;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation;

public class RuinAndRecreateTests
{
    [Fact]
    public void It_untangles_two_routes()
    {
        SearchProblem problem = Tiny.TwoArms.With(Tiny.Van with { Capacity = [3] }).ForSearch();
        MutationTask task = Tasks.On(problem.Build("aec dbf"), TaskMode.Improve, 300);
        problem.Mutate(task);
        Assert.Equal(120, problem.InUserUnits(problem.Score(task.Output.View).Cost));
    }

    [Fact]
    public void The_first_step_inserts_the_missing_where_their_windows_allow()
    {
        SearchProblem problem = Tiny.Line(3)
            .With("c", c => c with { Window = new(0, 30) })
            .With("a", a => a with { Window = new(50, 50) })
            .With("b", b => b with { Window = new(40, 40) })
            .ForSearch();
        MutationTask task = Tasks.On(problem.Build(". / abc"), TaskMode.Anneal, steps: 1);
        task.Strict = true;
        task.InsertsMissing = true;
        Assert.Equal("cba", problem.Mutate(task));
    }

    [Fact]
    public void A_task_that_never_becomes_feasible_fails()
    {
        SearchProblem problem = Tiny.Line(3).With(Tiny.Van with { Capacity = [2] }).ForSearch();
        Assert.Equal("failed", problem.Mutate(Tasks.On(problem.Build("abc"), TaskMode.Improve, 100)));
    }

    [Theory]
    [InlineData(19, "a / b")]
    [InlineData(21, "ab")]
    public void An_optional_customer_is_served_if_its_prize_pays_for_the_detour(double prize, string expected)
    {
        SearchProblem problem = Tiny.Line(2)
            .With("b", b => b with { Prize = prize })
            .With("a", a => a with { Window = new(0, 10) })
            .ForSearch();
        Assert.Equal(expected, problem.Mutate(Tasks.On(problem.Build("a / b"), TaskMode.Improve, 100)));
    }

    [Fact]
    public void A_whole_route_moves_to_a_cheaper_vehicle()
    {
        SearchProblem problem = Tiny.Line(20)
            .With(Tiny.Van with { FixedCost = 900 }, new("bike") { FixedCost = 800 })
            .ForSearch();
        Assert.StartsWith(
            "1:",
            problem.Mutate(Tasks.On(problem.Build("abcdefghijklmnopqrst 1:."), TaskMode.Improve, 500)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Route_minimisation_makes_room_and_ends_as_soon_as_all_are_served()
    {
        SearchProblem problem = Tiny.Line(4)
            .With("cd", heavy => heavy with { Demand = [2] })
            .With(Tiny.Van with { Capacity = [3] })
            .ForSearch();
        MutationTask task = Tasks.On(problem.Build("ab c / d"), TaskMode.MinimiseRoutes, 10_000);
        task.Strict = true;
        task.Absences = Array.ConvertAll(problem.Weight, Math.Sign);
        Assert.DoesNotContain('/', problem.Mutate(task));
        Assert.InRange(task.Moves, 1, 1000);
        Assert.True(task.Absences[problem.Node('d')] > 1);
    }

    [Fact]
    public void Improving_keeps_the_customers_and_never_returns_worse() => Problems.ForSeeds(80, seed =>
        {
            SearchProblem problem = Problems.Mixed(1 + (seed % 25), seed).ForSearch();
            PlanBuilder start = ClusterStart.Build(problem, new((ulong)seed));
            MutationTask task = Tasks.On(start, TaskMode.Improve, 200, seed);
            task.Strict = problem.MissingIn(start.View) > 0;
            task.FirstTemperature = task.LastTemperature = 1e6;
            problem.Mutate(task);
            Problems.AssertFeasiblePermutation(problem, task.Output.View);
            Assert.True(problem.Score(task.Output.View) <= problem.Score(start.View));
        });
}
