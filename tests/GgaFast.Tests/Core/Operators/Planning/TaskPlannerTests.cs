using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Planning;

public class TaskPlannerTests
{
    [Fact]
    public void The_next_penalties_are_the_harmonic_mean_of_the_tasks_that_paid_them_and_succeeded()
    {
        TaskPlanner planner = Tiny.Line(2).ForSearch().IslandOf("ab").Planner();
        planner.BeginGeneration();
        foreach (
            var (penalty, isStrict, hasSucceeded) in new[]
            {
                (256, false, true),
                (1024, false, true),
                (1, true, true),
                (1, false, false),
            }
        )
        {
            MutationTask task = planner.Tasks.Add(0);
            (task.Penalties, task.Strict, task.Succeeded) = (new(penalty, 2 * penalty), isStrict, hasSucceeded);
        }

        planner.LearnPenalties();
        Assert.Equal(new(410, 820), Configured(planner).Penalties);
    }

    [Fact]
    public void Fixed_costs_and_prizes_move_neither_the_temperature_nor_the_first_penalties()
    {
        static (double, Penalties) Scales(double cost)
        {
            SearchProblem problem = Tiny.Line(3)
                .With("c", c => c with { Prize = cost })
                .With(Tiny.Van with { FixedCost = cost, Capacity = [2] })
                .ForSearch();
            TaskPlanner planner = problem.IslandOf("ab / c").Planner();
            planner.BeginGeneration();
            MutationTask task = Configured(planner);
            return (task.FirstTemperature, task.Penalties);
        }

        Assert.Equal(Scales(1), Scales(500));
    }

    [Fact]
    public void A_generation_after_a_stage_counts_from_that_stage_s_end()
    {
        Generation later = Tasks.Generation(progress: 0.625).After(0.25);
        Assert.Equal((0.5, 4500, 1125), (later.Progress, later.StepsInBudget, later.StepsUntil(0.75)));
    }

    private static MutationTask Configured(TaskPlanner planner)
    {
        MutationTask task = planner.Tasks.Add(0);
        task.Input.CopyFrom(planner.Island.BestPlan);
        planner.Configure(task, TaskMode.Anneal, steps: 1, hot: 1, cold: 1, new(1));
        return task;
    }
}
