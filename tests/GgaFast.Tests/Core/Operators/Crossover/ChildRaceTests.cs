using GgaFast.Mutation;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class ChildRaceTests
{
    private const string Parent = "a bc def";

    [Theory]
    [InlineData("", "3:500 1:500")]
    [InlineData("race.share=0.5", "3:500 1:500 0:500")]
    [InlineData("race.share=0.5 race.rounds=3 race.growth=2", "3:200 1:200 0:200, 3:400 1:400")]
    [InlineData("race.rounds=1", "")]
    [InlineData("mutation.repair=0", "")]
    public void The_best_children_that_differ_from_their_parents_go_on_for_longer(string settings, string expected)
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch(settings: settings);
        TaskPlanner planner = problem.IslandOf(Parent).Planner();
        planner.BeginGeneration();
        string?[] children = ["a b c de f", "a b c def", Parent, "abc def", null, "a b c d e f"];
        foreach (var (index, child) in children.Index())
        {
            MutationTask task = planner.Tasks.Add(individual: index);
            task.Replaced.CopyFrom(problem.Build(Parent).View);
            task.Output.CopyFrom(problem.Build(child ?? "abc def").View);
            (task.Steps, task.Succeeded) = (100, child is not null);
        }

        var race = new ChildRace(planner, new(planner));
        race.Begin(Tasks.Generation());
        List<string> rounds = [];
        while (race.NextRound() is { Count: > 0 } runners)
            rounds.Add(string.Join(' ', runners.Select(task => $"{task.Individual}:{task.Steps}")));
        Assert.Equal(expected, string.Join(", ", rounds));
    }
}
