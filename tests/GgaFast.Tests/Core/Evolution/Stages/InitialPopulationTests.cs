using GgaFast.Evolution.Stages;
using GgaFast.Operators.Planning;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class InitialPopulationTests
{
    private readonly TaskPlanner planner = Tiny
        .TwoArms.With(Tiny.Van with { Capacity = [3] })
        .ForSearch()
        .IslandOf("aec dbf", "", "")
        .Planner();
    private readonly InitialPopulation stage;

    public InitialPopulationTests() =>
        stage = new(
            planner,
            new(planner.Problem, new(2, 6000), islands: 1, individuals: 3),
            new(planner, new(planner))
        );

    [Fact]
    public void Every_individual_is_annealed_by_the_end_of_its_share_of_the_budget()
    {
        int generations = 0;
        for (; !stage.IsComplete && generations < 10; generations++)
            stage.Run(planner, Tasks.Generation(generations / 10.0, generations));
        Assert.InRange(generations, 2, 8);
        Assert.All(planner.Island.Population.Scores[..3].ToArray(), score =>
            Assert.Equal(120, planner.Problem.InUserUnits(score.Cost))
        );
    }

    [Fact]
    public void The_first_plan_is_cooled_early_and_then_some_generations_are_left_to_it()
    {
        stage.Run(planner, Tasks.Generation(progress: 0));
        Assert.True(stage.HasResult);
        Assert.False(stage.IsComplete);
        bool[] anneals = [.. Enumerable.Range(1, 10).Select(number => stage.TrySelect(Tasks.Generation(0.1, number)))];
        Assert.Equal(8, anneals.Count(yes => yes));
    }

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.8, false)]
    public void An_adopted_population_is_annealed_only_if_its_run_was_young(double progress, bool anneals)
    {
        stage.Adopt();
        Assert.Equal(anneals, stage.TrySelect(Tasks.Generation(progress)));
    }
}
