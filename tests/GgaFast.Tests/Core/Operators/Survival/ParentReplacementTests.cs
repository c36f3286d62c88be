using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Survival;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Survival;

public class ParentReplacementTests
{
    private const string Parent = "a bc d e f";

    [Fact]
    public void A_parent_takes_the_gains_of_several_children_and_of_two_that_overlap_the_greater() =>
        Assert.Equal(("abc def", "- -20 -60"), Admit("", "a b c d e f", "a bc de f", "abc d e f", "a bc def"));

    [Theory]
    [InlineData("", "a bc de f", "-20")]
    [InlineData("survival.parts=0", Parent, "-")]
    public void A_child_that_is_worse_as_a_whole_gives_its_better_part(string settings, string after, string changes) =>
        Assert.Equal((after, changes), Admit(settings, "a b c d e f", "a b c de f"));

    [Fact]
    public void Without_parts_a_child_that_is_better_as_a_whole_replaces_its_parent() =>
        Assert.Equal(("a b c def", "-20"), Admit("survival.parts=0", "a b c d e f", "a b c def"));

    [Fact]
    public void No_parent_becomes_the_twin_of_another() => Assert.Equal((Parent, "-"), Admit("", "abc def", "abc def"));

    /// <summary>The parent afterwards, and the change that each of its children made.</summary>
    private static (string Parent, string Changes) Admit(string settings, string other, params string[] children)
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch(settings: settings);
        TaskPlanner planner = problem.IslandOf(Parent, other).Planner();
        foreach (string child in children)
        {
            MutationTask task = planner.Tasks.Add(individual: 0);
            task.Replaced.CopyFrom(problem.Build(Parent).View);
            task.Output.CopyFrom(problem.Build(child).View);
            task.Succeeded = true;
        }

        Score?[] changes = new ParentReplacement(planner, new(planner.Island, new(planner.Island))).Admit(
            planner.Tasks
        );
        Assert.Equal(other, problem.Spell(planner.Island.Population[1]));
        IEnumerable<string> spelled = changes.Select(change =>
            change is { } score ? $"{problem.InUserUnits(score.Cost)}" : "-"
        );
        return (problem.Spell(planner.Island.Population[0]), string.Join(' ', spelled));
    }
}
