using GgaFast.Operators.Selection;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Selection;

public class ParentSelectionTests
{
    /// <summary>From best to worst, the individuals are 2, 0, 3 and 1.</summary>
    private readonly Island island = Tiny
        .TwoArms.ForSearch()
        .IslandOf("a bc def", "a b c d e f", "abc def", "a bc d ef");

    [Theory]
    [InlineData(1.0, false, new[] { 0, 1, 2, 3 })]
    [InlineData(0.5, false, new[] { 0, 2, 3 })]
    [InlineData(0.0, false, new[] { 0, 2 })]
    [InlineData(1.0, true, new[] { 2 })]
    public void The_worst_drop_out_as_time_runs_down_and_the_rest_take_equal_turns(
        double timeLeft,
        bool onlyBest,
        int[] parents
    )
    {
        var selection = new ParentSelection(island);
        selection.Select([0, 1, 2, 3], timeLeft, onlyBest, new(1));
        var turns = Enumerable.Range(0, 12).CountBy(selection.ParentOf).OrderBy(turn => turn.Key);
        Assert.Equal(parents.Select(parent => KeyValuePair.Create(parent, 12 / parents.Length)), turns);
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, new[] { 0, 1 })]
    [InlineData(new[] { 2 }, new[] { 2 })]
    public void A_mate_is_any_other_candidate_if_there_is_one(int[] candidates, int[] mates)
    {
        var selection = new ParentSelection(island);
        selection.Select(candidates, timeLeft: 1, onlyBest: true, new(1));
        var random = new RandomStream(1);
        Assert.Equal(mates, Enumerable.Range(0, 50).Select(_ => selection.MateOf(2, ref random)).Distinct().Order());
    }

    [Fact]
    public void An_island_whose_own_individual_has_dropped_out_carries_on_with_it()
    {
        var shared = new Island(island.Problem, number: 1, size: 4) { Own = new(Lower: 1, Count: 1) };
        for (int individual = 0; individual < 4; individual++)
            shared.Store(individual, island.Population[individual]);

        var selection = new ParentSelection(shared);
        selection.Select([0, 1, 2, 3], timeLeft: 0, onlyBest: false, new(1));
        Assert.Equal((1, "a b c d e f"), (selection.ParentOf(0), island.Problem.Spell(shared.Population[1])));
    }
}
