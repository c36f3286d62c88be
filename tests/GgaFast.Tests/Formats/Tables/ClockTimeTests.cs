using GgaFast.Formats.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class ClockTimeTests
{
    [Theory]
    [InlineData("8:30", 510)]
    [InlineData("08h30", 510)]
    [InlineData("12:00:30 a.m.", 0.5)]
    [InlineData("1 PM", 780)]
    [InlineData("25:30", 1530)]
    public void A_time_counts_in_minutes_from_midnight(string text, double minutes) =>
        Assert.Equal(minutes, ClockTime.Parse(text)?.MinutesFromMidnight);

    [Theory]
    [InlineData("8:61")]
    [InlineData("13:00 PM")]
    public void Some_are_no_valid_time(string text) => Assert.False(ClockTime.Parse(text)!.IsValid);

    [Theory]
    [InlineData("6:0:0", 360)]
    [InlineData("10:5:30", 605.5)]
    [InlineData("8:5", 485)]
    public void Minutes_and_seconds_need_no_leading_zero(string text, double minutes) =>
        Assert.Equal(minutes, ClockTime.Parse(text)!.MinutesFromMidnight);
}
