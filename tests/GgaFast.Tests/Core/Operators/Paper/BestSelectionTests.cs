using GgaFast.Operators.Paper;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Operators.Paper;

public class BestSelectionTests
{
    private static readonly Score[] Scores = [new(0, 0, 30), new(0, 0, 10), new(0, 0, 20)];

    [Fact]
    public void The_first_parent_is_the_best_of_all() =>
        Problems.ForSeeds(20, seed => Assert.Equal(1, Parents(tournament: 1, seed)[0]));

    [Fact]
    public void A_tournament_of_two_takes_the_worst_of_three_once_in_nine() =>
        Assert.InRange(Parents(tournament: 2, seed: 1).Count(0), 80, 120);

    private static int[] Parents(int tournament, int seed)
    {
        var parents = new int[900];
        BestSelection.Select(Scores, tournament, new((ulong)seed), parents);
        return parents;
    }
}
