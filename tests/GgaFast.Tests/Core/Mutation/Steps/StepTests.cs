using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation.Steps;

public class StepTests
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
            SearchProblem problem = Problems.Paid(1 + (seed % 25), seed).ForSearch();
            PlanBuilder start = ClusterStart.Build(problem, new((ulong)seed));
            MutationTask task = Tasks.On(start, TaskMode.Improve, 200, seed);
            task.Strict = problem.MissingIn(start.View) > 0;
            task.FirstTemperature = task.LastTemperature = 1e6;
            problem.Mutate(task);
            Problems.AssertFeasiblePermutation(problem, task.Output.View);
            Assert.True(problem.Score(task.Output.View) <= problem.Score(start.View));
        });

    [Fact]
    public void Every_kind_of_lanes_takes_the_same_steps() => Problems.ForSeeds(24, seed =>
        {
            SearchProblem problem = Problems.OfEveryShape(seed).ForSearch();
            string[] Run(VectorWidth width) =>
                Tasks.Outcomes(problem, new CpuBackend(problem, 1, width), tasks: 3, steps: 120);
            string[] plain = Run(VectorWidth.Scalar);
            Assert.All(Enum.GetValues<VectorWidth>()[1..], width => Assert.Equal(plain, Run(width)));
        });

    [Fact]
    public void A_task_gives_the_same_whatever_its_memory_held_before() => Problems.ForSeeds(24, seed =>
        {
            SearchProblem problem = Problems.OfEveryShape(seed).ForSearch();
            CpuBackend used = problem.Backend();
            Tasks.Outcomes(problem, used, tasks: 5, steps: 300);
            Assert.Equal(
                Tasks.Outcomes(problem, problem.Backend(), tasks: 2, steps: 200),
                Tasks.Outcomes(problem, used, tasks: 2, steps: 200)
            );
        });

    [Fact]
    public void A_missing_customer_finds_room_far_beyond_its_neighbours()
    {
        Point[] places = [.. Enumerable.Range(0, 120).Select(index => new Point(index, 0))];
        SearchProblem problem = Tiny.At(places)
            .With(Tiny.Van with { Capacity = [2] })
            .ForSearch(settings: "pieces.far=0 ruin.missing=100");
        var plan = new PlanBuilder();
        plan.Unserved.Add(problem.NodeOf[0]);
        foreach (int[] route in problem.NodeOf[1..].Chunk(2))
            plan.AddRoute(kind: 0, route);

        MutationTask task = Tasks.On(plan, TaskMode.Improve, steps: 3);
        task.Strict = true;
        problem.Mutate(task);
        Assert.True(task.Output.View.Unserved.IsEmpty);
    }

    [Fact]
    public void A_child_with_so_many_closed_arcs_that_its_times_would_wrap_is_built_again()
    {
        const int Places = 21;
        var matrix = new double[Places, Places];
        for (int entry = 0; entry < Places * Places; entry++)
            matrix[entry / Places, entry % Places] =
                entry / Places > 0 && entry % Places == (entry / Places) + 1 ? double.PositiveInfinity : 1;
        SearchProblem problem = Tiny.Roads(matrix).ForSearch();
        MutationTask task = Tasks.On(problem.Build("abcdefghijklmnopqrst"), TaskMode.Improve, steps: 50);
        problem.Mutate(task);
        Problems.AssertFeasiblePermutation(problem, task.Output.View);
        Assert.Equal(21, problem.InUserUnits(problem.Score(task.Output.View).Cost));
    }

    [Fact]
    public void Each_step_is_counted_under_one_ruin_one_order_and_one_exchange()
    {
        PlanReport report = Solver.Solve(
            Problems.Generated(60),
            new SolveOptions { Generations = 3, Profile = true }.With("order.far=0 order.far-long=0")
        );
        long StepsOf(string family) =>
            report.Profile.Where(row => row.Name.StartsWith(family, StringComparison.Ordinal)).Sum(row => row.Calls);
        Assert.InRange(StepsOf("ruin."), 5000, 40_000);
        Assert.Equal([StepsOf("ruin."), StepsOf("ruin.")], [StepsOf("order."), StepsOf("tails.")]);
        Assert.Contains(report.Profile, row => row is { Name: "tails.exchange", Accepted: > 0 and < 1 });
        Assert.DoesNotContain(report.Profile, row => row.Name == "order.far");
    }
}
