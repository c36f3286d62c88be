using GgaFast.Evolution.Stages;
using GgaFast.Operators.Planning;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class RouteMinimisationTests
{
    private static readonly Problem ThreeEach = Tiny.TwoArms.With(Tiny.Van with { Capacity = [3] });

    [Fact]
    public void It_removes_one_route_a_generation_down_to_the_bound_of_the_loads()
    {
        TaskPlanner planner = ThreeEach.ForSearch(Objective.Fleet).IslandOf("ab c de f").Planner();
        var stage = new RouteMinimisation(planner, new(planner));
        List<int> fleets = [];
        while (stage.Run(planner, Tasks.Generation(number: fleets.Count)))
            fleets.Add(planner.Island.BestPlan.RouteCount);
        Assert.Equal(2, fleets[^1]);
        Assert.InRange(fleets.Count, 1, 2);
    }

    [Theory]
    [InlineData("ab c de f", 0, false)]
    [InlineData("ab de / cf", 0, true)]
    [InlineData("ab de / cf", 0.6, false)]
    public void Under_the_distance_objective_it_works_only_for_missing_customers_and_not_late(
        string plan,
        double progress,
        bool works
    )
    {
        TaskPlanner planner = ThreeEach.ForSearch().IslandOf(plan).Planner();
        Assert.Equal(works, new RouteMinimisation(planner, new(planner)).TrySelect(Tasks.Generation(progress)));
    }

    [Fact]
    public void Its_memory_comes_back_whole()
    {
        TaskPlanner planner = ThreeEach.ForSearch(Objective.Fleet).IslandOf("ab c de f").Planner();
        var stage = new RouteMinimisation(planner, new(planner));
        stage.Run(planner, Tasks.Generation(0.25));
        var restored = new RouteMinimisation(planner, new(planner));
        stage.CopyStateTo(restored);
        Assert.Equal(stage.State().Fields, restored.State().Fields);
        Assert.Equal(0.25, restored.EndedAt);
    }
}
