using GgaFast.Evolution;

namespace GgaFast.Tests.Core.Evolution;

public class SearchStatisticsTests
{
    [Fact]
    public void One_slow_generation_counts_in_the_serial_total_and_not_in_the_median()
    {
        var statistics = new SearchStatistics();
        foreach (int serialSeconds in (int[])[9000, 1000, 2000])
        {
            // Parallel time is taken off the time on the clock, which is next to none here.
            statistics.AddParallel(TimeSpan.FromSeconds(-serialSeconds));
            statistics.End(Phase.Mutation);
            statistics.End(Phase.Exchange);
        }

        Assert.Equal(12_000, statistics.SerialSeconds, tolerance: 100);
        Assert.Equal(2000, statistics.MedianSerialSeconds, tolerance: 100);
    }
}
