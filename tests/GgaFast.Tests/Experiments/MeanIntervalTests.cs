using GgaFast.Experiments.Statistics;

namespace GgaFast.Tests.Experiments;

public class MeanIntervalTests
{
    [Fact]
    public void Three_values_take_the_quantile_of_two_degrees_of_freedom()
    {
        var interval = MeanInterval.Of([1, 2, 3]);
        Assert.Equal(2, interval.Mean);
        Assert.Equal(4.3027 / Math.Sqrt(3), interval.HalfWidth, 1e-4);
    }

    [Fact]
    public void One_value_has_no_interval() => Assert.True(double.IsNaN(MeanInterval.Of([1]).HalfWidth));
}
