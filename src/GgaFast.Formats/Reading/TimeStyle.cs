using System.Globalization;

namespace GgaFast.Formats.Reading;

/// <summary>
/// How the input wrote its times, so that the output can do the same. Clock times and dates count in minutes from
/// midnight.
/// </summary>
/// <param name="IsClock">Times are not plain numbers.</param>
/// <param name="Day">The day of time zero, if times are dates.</param>
/// <param name="Offset">The dates' offset from UTC, if they gave one.</param>
internal sealed record TimeStyle(bool IsClock, DateTime? Day = null, TimeSpan? Offset = null)
{
    public static TimeStyle Numbers { get; } = new(false);

    /// <summary>That of plain numbers, if it is known.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>A length of time.</summary>
    public string Span(double length) =>
        NumberText.Of(length)
        + (IsClock ? TimeUnit.Minutes : Unit) switch
        {
            TimeUnit.Seconds => " s",
            TimeUnit.Minutes => " min",
            TimeUnit.Hours => " h",
            _ => "",
        };

    public string Format(double time)
    {
        if (!IsClock || !(Math.Abs(time) < 1e8))
            return NumberText.Of(time);
        long seconds = (long)Math.Round(time * 60);
        if (Day is not { } day)
            return FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
        DateTime moment = day.AddSeconds(seconds);
        if (Offset is { } offset)
            return new DateTimeOffset(moment, offset).ToString(
                "yyyy-MM-dd'T'HH:mm:sszzz",
                CultureInfo.InvariantCulture
            );
        return moment.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }
}
