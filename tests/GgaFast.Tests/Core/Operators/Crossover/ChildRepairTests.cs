using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class ChildRepairTests
{
    [Theory]
    [InlineData(20, 150)]
    [InlineData(200, 300)]
    [InlineData(500, 600)]
    public void Its_steps_follow_the_size_between_bounds(int customers, int steps) =>
        Assert.Equal(steps, new ChildRepair(Problems.Generated(customers).ForSearch().IslandOf("").Planner()).Steps);

    [Theory]
    [InlineData("abc def", false)]
    [InlineData("abc de / f", true)]
    public void Only_a_parent_that_leaves_customers_out_gets_a_strict_task_that_inserts_them(
        string parent,
        bool isIncomplete
    )
    {
        MutationTask task = Planned(parent, Objective.Distance, "");
        Assert.Equal((isIncomplete, isIncomplete, TaskMode.Improve), (task.Strict, task.InsertsMissing, task.Mode));
        Assert.Equal(2 + 3 + (isIncomplete ? 1 : 0), task.Input.View.RouteCount);
    }

    [Theory]
    [InlineData(Objective.Distance, 0.35 / 0.03)]
    [InlineData(Objective.Fleet, 0.7 / 0.03)]
    public void It_cools_from_hotter_where_vehicles_count(Objective objective, double ratio)
    {
        MutationTask task = Planned("abc def", objective, "");
        Assert.Equal(ratio, task.FirstTemperature / task.LastTemperature, 6);
    }

    [Fact]
    public void Switched_off_it_takes_only_the_step_that_inserts() =>
        Assert.Equal(
            (150, 1),
            (Planned("abc def", default, "").Steps, Planned("abc def", default, "mutation.repair=0").Steps)
        );

    private static MutationTask Planned(string parent, Objective objective, string settings)
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch(objective, settings);
        TaskPlanner planner = problem.IslandOf(parent).Planner();
        planner.BeginGeneration();
        var child = new Offspring(problem);
        child.StartFrom(planner.Island.Population[0]);
        child.Seams.Add(problem.Node('a'));

        MutationTask task = planner.Tasks.Add(individual: 0);
        new ChildRepair(planner).Plan(task, child, planner.Island.Population[0], neighbours: 5, new(1));
        return task;
    }
}
