using GgaFast.Operators.Crossover;
using GgaFast.Randomness;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class EdgeAssemblyTests
{
    [Fact]
    public void The_child_takes_the_arcs_of_one_cycle_and_no_others() =>
        Assert.Equal("ad cb", Child("ab cd ef gh", "ad cb eh gf"));

    [Fact]
    public void A_subtour_is_left_for_the_mutation_to_insert() => Assert.Equal("ad / bc", Child("abcd", "ad cb"));

    [Fact]
    public void No_customer_is_lost_or_repeated() => Problems.ForSeeds(60, seed =>
        {
            var crossing = Crossing.OfRandomPlans(seed);
            var random = new RandomStream((ulong)seed);
            if (crossing.Offspring.AnyDifference(ref random) is var start and >= 0)
                new EdgeAssembly().Cross(crossing.Offspring, crossing.Parent, crossing.Mate, start, ref random);
            crossing.AssertChildHasEveryCustomerOnce();
        });

    private static string Child(string parent, string mate)
    {
        var crossing = Crossing.Of(Tiny.Line(parent.Count(char.IsLetter)), parent, mate);
        var random = new RandomStream(1);
        new EdgeAssembly().Cross(
            crossing.Offspring,
            crossing.Parent,
            crossing.Mate,
            crossing.Problem.Node('a'),
            ref random
        );
        return crossing.Child();
    }
}
