using GgaFast.Evolution.Stages;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class RecombinationTests
{
    private readonly TaskPlanner planner = Tiny
        .TwoArms.With(Tiny.Van with { Capacity = [3] })
        .ForSearch()
        .IslandOf("ad be cf", "aec dbf", "a bc def", "a b c d e f")
        .Planner();
    private readonly Recombination stage;

    public RecombinationTests()
    {
        var sizing = new FastSizing(planner.Problem, new(2, 6000), islands: 1, individuals: 4);
        var initial = new InitialPopulation(planner, sizing, new(planner, new(planner)));
        initial.Adopt();
        initial.TrySelect(Tasks.Generation(progress: 1));
        stage = new(planner, initial);
    }

    [Fact]
    public void No_parent_gets_worse_or_becomes_the_twin_of_another()
    {
        Score[] before = [.. planner.Island.Population.Scores[..4]];
        stage.Run(planner, Tasks.Generation(0.5));
        Score[] after = [.. planner.Island.Population.Scores[..4]];
        Assert.All(after.Zip(before), scores => Assert.True(scores.First <= scores.Second));
        Assert.Contains(after, score => planner.Problem.InUserUnits(score.Cost) == 120);

        // Different plans may cost the same, so twins are told by their arcs.
        var parents = new Parents(planner.Island);
        for (int one = 1; one < after.Length; one++)
            Assert.All(Enumerable.Range(0, one), other =>
                Assert.True(parents[one].Adjacency.DistanceTo(parents[other].Adjacency) > 0)
            );
    }

    [Fact]
    public void At_the_end_only_the_two_best_are_parents()
    {
        stage.Run(planner, Tasks.Generation(progress: 1));
        Assert.Equal([0, 2], planner.Tasks.Select(task => task.Individual).Distinct().Order());
    }
}
