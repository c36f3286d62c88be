using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class ChildRepairTests
{
    [Theory]
    [InlineData("repair.steps-per-focus=1", 60)]
    [InlineData("repair.steps-per-focus=20", 6 * 20)]
    [InlineData("repair.steps-per-focus=500", 1000)]
    [InlineData("mutation.repair=0", 1)]
    public void Its_steps_follow_its_focus_between_bounds(string settings, int steps) =>
        Assert.Equal(steps, Planned("abc def", default, settings).Steps);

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
    [InlineData(Objective.Distance, 0.3 / 0.03)]
    [InlineData(Objective.Fleet, 0.7 / 0.03)]
    public void It_cools_from_hotter_where_vehicles_count(Objective objective, double ratio)
    {
        MutationTask task = Planned("abc def", objective, "");
        Assert.Equal(ratio, task.FirstTemperature / task.LastTemperature, 6);
    }

    [Fact]
    public void A_prolonged_one_starts_from_its_result_with_the_vehicles_that_it_had()
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        TaskPlanner planner = problem.IslandOf("abc def").Planner();
        planner.BeginGeneration();
        MutationTask task = Tasks.On(problem.Build("a bc de / f"), TaskMode.Improve, steps: 100);
        task.InsertsMissing = true;
        task.Output.CopyFrom(problem.Build("abc def").View);

        new ChildRepair(planner).Prolong(task);
        Assert.Equal([3, 6, 6], task.Input.View.RouteEnds.ToArray());
        Assert.Equal(
            ("abcdef", 500, false),
            (problem.Letters(task.Input.View.Visits.ToArray()), task.Steps, task.InsertsMissing)
        );
    }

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
