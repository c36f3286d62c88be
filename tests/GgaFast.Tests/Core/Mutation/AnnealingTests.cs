using GgaFast.Mutation;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Core.Mutation;

public class AnnealingTests
{
    [Theory]
    [InlineData(0, 100)]
    [InlineData(0.5, 10)]
    [InlineData(0.3, 25.119)]
    [InlineData(1, 1)]
    public void Temperatures_fall_on_a_logarithmic_scale(double fraction, double expected) =>
        Assert.Equal(expected, Annealing.Between(100, 1, fraction), 3);

    [Fact]
    public void The_cooling_of_all_periods_reaches_the_last_temperature()
    {
        double factor = (double)Annealing.Cooling(100, 1, steps: 50 * Annealing.Period) / (1 << Annealing.CoolingShift);
        Assert.Equal(1, 100 * Math.Pow(factor, 50), 0.001);
    }

    [Fact]
    public void The_header_has_room_for_all_its_entries() =>
        Assert.InRange(2 * (int)WideEntry.End, (int)Entry.End, Arena.HeaderLength);
}
