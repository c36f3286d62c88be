using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class UndatedTimesTests
{
    private static readonly string TwoDays = With(
        "window",
        "2027-01-04 22:00 - 2027-01-04 23:00",
        "2027-01-05 02:00 - 2027-01-05 03:00"
    );

    [Fact]
    public void A_shift_without_a_date_is_refused_where_the_windows_span_days() =>
        Assert.Contains(
            "the windows span 2 days, and the shift has no date",
            Assert.Throws<InputException>(() => WithFleet(TwoDays, "type,shift\nvan,07:30-23:30\n")).Message
        );

    [Fact]
    public void A_night_shift_needs_none() =>
        Assert.Equal(1800, WithFleet(TwoDays, "type,shift\nvan,21:00-30:00\n").Problem.VehicleTypes[0].Shift.End);
}
