using GgaFast.Encoded.Units;

namespace GgaFast.Tests.Core.Encoded.Units;

public class UnitTests
{
    [Fact]
    public void Use_rounds_up_and_limits_round_down_but_a_decimal_stays_exact()
    {
        var tenths = new Unit(10, 1000);
        Assert.Equal((4, 3), (tenths.Up(0.31), tenths.Down(0.39)));
        Assert.Equal((3, 3), (tenths.Up(0.1 + 0.2), tenths.Down(0.7 - 0.4)));
        Assert.Equal(1000, tenths.Up(double.PositiveInfinity));
    }

    [Theory]
    [InlineData(new[] { 3.0, double.PositiveInfinity }, 1)]
    [InlineData(new[] { 0.5, 1.25 }, 100)]
    [InlineData(new[] { Math.PI }, 0)]
    public void The_decimal_steps_make_all_values_whole(double[] values, int steps) =>
        Assert.Equal(steps, Unit.DecimalSteps(values));

    [Fact]
    public void A_factor_is_the_steps_times_a_power_of_two() => Assert.Equal(640, Unit.LargestFactor(10, 1279));
}
