using System.Globalization;
using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>A time of day as written: 8:30, 6:0:0, 08h30, 1:30 PM, or 25:30 for the next day.</summary>
/// <param name="Hours">As written.</param>
/// <param name="Minutes">As written.</param>
/// <param name="Seconds">As written.</param>
/// <param name="Afternoon">Null on a clock of 24 hours.</param>
internal sealed partial record ClockTime(int Hours, int Minutes, double Seconds, bool? Afternoon)
{
    public bool IsValid => Minutes < 60 && Seconds < 60 && (Afternoon is null || Hours <= 12);

    public double MinutesFromMidnight =>
        Afternoon switch
        {
            null => (60 * Hours) + Minutes + (Seconds / 60),
            true => MinutesIntoHalfOfDay + (12 * 60) + (Seconds / 60),
            false => MinutesIntoHalfOfDay + (Seconds / 60),
        };

    private int MinutesIntoHalfOfDay => (Hours % 12 * 60) + Minutes;

    public static ClockTime? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true, Groups: var parts })
            return null;
        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        bool? afternoon = parts["half"].Success ? parts["half"].Value is "p" or "P" : null;
        return new((int)Part("hours"), (int)Part("minutes"), Part("seconds"), afternoon);
    }

    /// <summary>In 1:00-3:00 PM the start shares the end's half of the day, and in 9:00-3:00 PM it cannot.</summary>
    public static string WithHalfOfDay(string from, string to)
    {
        if (
            Parse($"{from} AM") is not { Hours: <= 12 } start
            || Parse(to) is not { Afternoon: bool afternoon } end
            || from[0] == '0'
        )
            return from;
        bool sharesHalf = start.MinutesIntoHalfOfDay <= end.MinutesIntoHalfOfDay;
        return sharesHalf == afternoon ? $"{from} PM" : $"{from} AM";
    }

    [GeneratedRegex(
        """
            ^(?<hours>[0-9]{1,3})
            (?: (?: :(?<minutes>[0-9]{1,2}) | [hH時时](?<minutes>[0-9]{2})分? ) (?::(?<seconds>[0-9]{1,2}(?:[.,][0-9]+)?))?
              | (?=\s*[aApP]) )
            \s* (?:(?<half>[aApP])\.?\s?[mM]\.? | Uhr | uur)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
