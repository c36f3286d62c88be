using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Mutation.Steps;
using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation.Steps;

public class TrialsTests
{
    /// <summary>The solver throws if the verifier rejects its plan. The costs agree only if both read each rule alike.</summary>
    [Fact]
    public void Days_too_large_to_try_in_full_get_plans_that_the_verifier_prices_as_the_search_does() =>
        Problems.ForSeeds(40, seed =>
        {
            Problem day = Days.Steady(12 + (seed % 30), seed);
            PlanReport report = Solver.Solve(
                day,
                new()
                {
                    Generations = 2,
                    Threads = 1,
                    Parameters = Settings.Of("population.size=2"),
                }
            );
            SearchProblem problem = day.ForSearch();
            var plan = new PlanBuilder();
            problem.Repair(report.Plan, plan);
            Assert.Equal(
                report.Routes.Sum(route => route.Visits.Count),
                plan.View.Visits.ToArray().Count(node => node < problem.Stops)
            );
            plan.Unserved.Clear();
            Assert.Equal(
                report.Routes.Sum(route => route.Cost),
                problem.InUserUnits(problem.Score(plan.View).Cost),
                0.05
            );
        });

    /// <summary>The solver throws if the verifier rejects its plan.</summary>
    [Fact]
    public void Days_with_traffic_and_earned_breaks_get_feasible_plans() => Problems.ForSeeds(40, seed =>
        {
            PlanReport report = Solver.Solve(
                Days.Mixed(12 + (seed % 30), seed),
                new() { Generations = 2, Threads = 1 }
            );
            Assert.All(report.Violations, fault => Assert.Equal(ViolationKind.Missing, fault.Kind));
        });

    [Theory]
    [InlineData(100, 1)]
    [InlineData(0, 2)]
    public void A_start_reloads_where_that_is_cheaper_than_another_vehicle(double fixedCost, int vehicles)
    {
        VehicleType van = Tiny.Van with
        {
            Capacity = [1],
            FixedCost = fixedCost,
            CostPerDuration = 1,
            ReloadAt = 0,
            ReloadTime = 15,
        };
        Island island = Tiny.Line(2).With(van).ForSearch().IslandOf("");

        GreedyStart.Build(island.Planner(), [0], _ => new(1));

        Assert.Equal(0, island.BestScore.Missing);
        Assert.Equal(vehicles, island.Population[0].RouteCount);
    }

    [Fact]
    public void By_itself_the_mutation_finds_the_best_plan_of_most_tiny_days()
    {
        int reached = 0;
        Problems.ForSeeds(100, seed =>
        {
            SearchProblem problem = Days.Mixed(5, seed).ForSearch();
            MutationTask task = Tasks.FromNothing(problem, steps: 3000, seed);
            using (var backend = new CpuBackend(problem, 1, VectorWidths.Widest))
                backend.Mutate([task], Deadline.None);
            Problems.AssertFeasiblePermutation(problem, task.Output.View);
            reached += problem.Score(task.Output.View) <= problem.Score(ExactStart.Build(problem).View) ? 1 : 0;
        });
        Assert.InRange(reached, 92, 100);
    }

    [Fact]
    public void After_many_steps_a_task_holds_the_true_cost_of_a_feasible_plan() => Problems.ForSeeds(60, seed =>
        {
            SearchProblem problem = Days.Mixed(40, seed).ForSearch();
            var start = new PlanBuilder();
            problem.Repair(Solver.Solve(problem.Model, new() { Generations = 0 }).Plan, start);
            MutationTask task = Tasks.On(start, TaskMode.Improve, steps: 400, seed);
            task.Strict = problem.MissingIn(start.View) > 0;

            var driver = CpuDriver.For(problem, VectorWidths.Widest, swaps: false);
            ITaskLoader loader = driver.NewLoader();
            loader.Load(task);
            loader.TryLoadMatrices(Deadline.None);
            driver.Run(loader, Deadline.None);
            loader.ReadResult(loader.Buffer.Window, task);
            Problems.AssertFeasiblePermutation(problem, task.Output.View);
            Assert.Equal(
                problem.Score(task.Output.View).Cost,
                new StepHeader(loader.Buffer.Window)[WideSetting.ResultCost]
            );
        });

    /// <summary>The runs are long enough to anneal several individuals and to cross them.</summary>
    [Fact]
    public void Threads_and_vector_widths_give_one_plan()
    {
        HashSet<string> ran = [];
        Problems.ForSeeds(2, seed =>
        {
            Problem day = Days.Mixed(120, seed);
            var options = new SolveOptions { Generations = 16, Profile = true }.With(
                "population.size=3 generation.steps-per-task=500 repair.most-steps=100"
            );
            (string Plan, long Moves, long Accepted) Run(int threads, VectorWidth width)
            {
                var (report, statistics) = Problems.Run(
                    day,
                    options with
                    {
                        Processor = new CpuProcessor(threads, width),
                    }
                );
                ran.UnionWith(report.Profile.Select(row => row.Name));
                return (Problems.Spell(report), statistics.Moves, statistics.Accepted);
            }

            var scalar = Run(1, VectorWidth.Scalar);
            Assert.Equal(scalar, Run(2, VectorWidth.Bits128));
            Assert.Equal(scalar, Run(3, VectorWidth.Bits256));
            Assert.Equal(scalar, Run(2, VectorWidth.Bits512));
        });
        Assert.Superset(new HashSet<string> { "mutation.annealing", "stage.recombination" }, ran);
    }
}
