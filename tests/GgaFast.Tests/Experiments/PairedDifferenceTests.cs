using GgaFast.Experiments.Statistics;
using MathNet.Numerics.Distributions;

namespace GgaFast.Tests.Experiments;

public class PairedDifferenceTests
{
    [Fact]
    public void An_interval_that_leaves_zero_out_is_settled()
    {
        var difference = new PairedDifference([-1, -1.1, -0.9]);
        Assert.Equal((true, 0), (difference.IsSettled, difference.MorePairs));
    }

    /// <summary>The tables of power give 34 pairs for an effect of half a standard deviation.</summary>
    [Fact]
    public void An_open_one_needs_the_pairs_of_a_power_of_80_percent() =>
        Assert.Equal(34 - 3, new PairedDifference([-0.5, 0.5, 1.5]).MorePairs);

    [Fact]
    public void The_interval_holds_the_true_difference_19_times_in_20()
    {
        var noise = new Normal(0.1, 0.3, new Random(1));
        int held = Enumerable
            .Range(0, 2000)
            .Select(_ => new PairedDifference([.. noise.Samples().Take(6)]).Interval)
            .Count(each => Math.Abs(each.Mean - 0.1) <= each.HalfWidth);
        Assert.InRange(held, 1870, 1930);
    }

    [Theory]
    [InlineData(double.NaN, 1.0)]
    [InlineData(0, 0.0, 0.0)]
    [InlineData(double.PositiveInfinity, 1.0, -1.0)]
    public void Too_few_pairs_equal_ones_and_a_mean_of_zero_are_told_apart(double more, params double[] differences) =>
        Assert.Equal(more, new PairedDifference(differences).MorePairs);
}
