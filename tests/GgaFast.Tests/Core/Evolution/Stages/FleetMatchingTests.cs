using GgaFast.Evolution.Stages;
using GgaFast.Operators.Planning;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class FleetMatchingTests
{
    /// <summary>Two vehicles do only if a and b, who are neighbours, ride apart. A start puts them together.</summary>
    private static readonly Problem Awkward = Tiny.At([new(100, 0), new(101, 0), new(-10, 0), new(0, 10)])
        .With("cd", customer => customer with { Demand = [3] })
        .With(Tiny.Van with { Capacity = [4] });

    [Fact]
    public void A_new_start_comes_down_to_the_best_fleet()
    {
        (TaskPlanner planner, FleetMatching stage) = SetUp(Objective.Fleet);
        int generations = 0;
        while (generations < 5 && stage.Run(planner, Tasks.Generation(number: generations)))
            generations++;

        Assert.InRange(generations, 1, 2);
        Assert.Equal(new Score(0, 2, 0), planner.Island.Population.Scores[1] with { Cost = 0 });
    }

    [Theory]
    [InlineData(0.05, true)]
    [InlineData(0.3, false)]
    public void It_gives_up_when_its_time_is_over_even_after_a_restart(double progress, bool goesOn)
    {
        (TaskPlanner planner, FleetMatching stage) = SetUp(Objective.Fleet);
        planner.BeginGeneration();
        Assert.True(stage.TrySelect(Tasks.Generation(progress: 0)));

        FleetMatching restarted = StageOf(planner);
        stage.CopyStateTo(restarted);
        Assert.Equal(goesOn, restarted.TrySelect(Tasks.Generation(progress)));
    }

    [Fact]
    public void Under_the_distance_objective_it_does_nothing()
    {
        (TaskPlanner planner, FleetMatching stage) = SetUp(Objective.Distance);
        Assert.False(stage.Run(planner, Tasks.Generation()));
        Assert.False(planner.Island.Population.Holds(1));
    }

    private static (TaskPlanner, FleetMatching) SetUp(Objective objective)
    {
        TaskPlanner planner = Awkward.ForSearch(objective).IslandOf("ac bd", "").Planner();
        return (planner, StageOf(planner));
    }

    private static FleetMatching StageOf(TaskPlanner planner)
    {
        var sizing = new FastSizing(planner.Problem, new(2, 6000), islands: 1, individuals: 2);
        var insertion = new InsertionAttempts(planner);
        return new(planner, sizing, insertion, new(planner, sizing, new(planner, insertion)));
    }
}
