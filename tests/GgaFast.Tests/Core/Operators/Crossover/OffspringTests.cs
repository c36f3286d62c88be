using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class OffspringTests
{
    [Theory]
    [InlineData(2, "ab", 40)]
    [InlineData(3, "ab cd", 120)]
    public void A_task_holds_the_routes_around_its_seams_and_knows_what_they_cost(int size, string routes, double cost)
    {
        var crossing = Crossing.Of(Tiny.Line(6), "ab cd ef", "abcdef");
        crossing.Offspring.Seams.Add(crossing.Problem.Node('a'));
        MutationTask task = crossing.Task(size);
        Assert.Equal(
            (routes, cost),
            (
                crossing.Problem.Spell(task.Input.View),
                crossing.Problem.InUserUnits(crossing.Problem.Score(task.Replaced.View).Cost)
            )
        );
        Assert.Equal("a", crossing.Problem.Letters(task.Focus));
    }

    [Fact]
    public void Its_spares_are_the_vehicles_that_the_whole_parent_leaves_free()
    {
        var crossing = Crossing.Of(Tiny.Line(6).With(Tiny.Van with { Count = 4 }), "ab cd ef", "abcdef");
        crossing.Offspring.Seams.Add(crossing.Problem.Node('a'));
        MutationTask task = crossing.Task();
        var random = new RandomStream(1);
        crossing.Offspring.AddSpares(crossing.Parent.Plan, task, wanted: 5, ref random);
        Assert.Equal(2, task.Input.View.RouteCount);
    }

    [Fact]
    public void Twins_differ_nowhere()
    {
        var random = new RandomStream(1);
        Assert.Equal(-1, Crossing.Of(Tiny.TwoArms, "abc def", "def abc").Offspring.AnyDifference(ref random));
    }
}
