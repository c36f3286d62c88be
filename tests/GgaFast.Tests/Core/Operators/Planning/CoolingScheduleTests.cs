using GgaFast.Operators.Planning;

namespace GgaFast.Tests.Core.Operators.Planning;

public class CoolingScheduleTests
{
    private static readonly CoolingSchedule Schedule = CoolingSchedule.Usual(
        Settings.Tuned("cooling.hot=4 cooling.molten=2 cooling.set=0.5")
    );

    private static readonly double[] Temperatures =
    [
        .. Enumerable.Range(0, 101).Select(percent => Schedule.At(percent / 100.0, cold: 0.1)),
    ];

    [Fact]
    public void It_falls_all_the_way_from_hot_to_cold()
    {
        Assert.Equal(4, Temperatures[0]);
        Assert.Equal(0.1, Temperatures[^1], precision: 9);
        Assert.All(Temperatures.Zip(Temperatures[1..]), pair => Assert.True(pair.Second < pair.First));
    }

    [Fact]
    public void Most_steps_are_spent_where_the_plan_takes_its_shape() =>
        Assert.InRange(Temperatures.Count(temperature => temperature is <= 2 and >= 0.5), 80, 90);
}
