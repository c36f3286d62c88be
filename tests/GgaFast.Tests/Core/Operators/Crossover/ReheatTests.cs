using GgaFast.Operators.Crossover;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class ReheatTests
{
    [Theory]
    [InlineData(0, 120, 180)]
    [InlineData(1, 1000, 1000)]
    public void It_claims_its_share_of_the_children_and_all_of_an_incomplete_parent(int missing, int least, int most)
    {
        var reheat = new Reheat(Tuning.Default);
        var random = new RandomStream(1);
        Assert.InRange(
            Enumerable.Range(0, 1000).Count(_ => reheat.Claims(new(missing, 0, 0), ref random)),
            least,
            most
        );
    }

    [Theory]
    [InlineData(100, "ef")]
    [InlineData(0, "abcdef")]
    public void The_patch_of_an_incomplete_parent_lies_at_an_unserved_customer_as_often_as_asked(
        int percent,
        string centres
    )
    {
        var crossing = Crossing.Of(Tiny.TwoArms, "abc d / ef", "abc def", $"reheat.at-unserved={percent}");
        var reheat = new Reheat(crossing.Problem.Tuning);
        var random = new RandomStream(1);
        Score score = crossing.Problem.Score(crossing.Parent.Plan);
        for (int child = 0; child < 100; child++)
            reheat.MarkPatch(crossing.Offspring, crossing.Parent.Plan, score, ref random);
        Assert.Equal(centres, string.Concat(crossing.Problem.Letters(crossing.Offspring.Seams.Distinct()).Order()));
    }
}
