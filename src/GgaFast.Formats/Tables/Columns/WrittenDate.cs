using System.Globalization;
using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>A date as written, perhaps with a time of day and an offset from UTC. The order of its three numbers is still open.</summary>
internal sealed partial class WrittenDate(TimeCell cell, Match match)
{
    public string TimeOfDay => match.Groups["time"].Value;

    /// <summary>Points, or a first number above 12, prove that the day comes first.</summary>
    public bool ProvesDayFirst =>
        !HasYearFirst && (Part(1) > 12 || match.Value.Contains('.', StringComparison.Ordinal));

    public bool ProvesMonthFirst => !HasYearFirst && Part(2) > 12;

    public TimeSpan? Offset
    {
        get
        {
            string zone = match.Groups["zone"].Value.Replace(":", "", StringComparison.Ordinal);
            if (zone is "" or "Z" or "z")
                return zone.Length == 0 ? null : TimeSpan.Zero;
            (int hours, int minutes) = Math.DivRem(int.Parse(zone.PadRight(5, '0'), CultureInfo.InvariantCulture), 100);
            var offset = new TimeSpan(hours, minutes, 0);
            if (Math.Abs(minutes) >= 60 || offset.Duration() > TimeSpan.FromHours(14))
                throw cell.Error($"{cell.Quoted} has no valid offset from UTC");
            return offset;
        }
    }

    private bool HasYearFirst => match.Groups[1].Length == 4;

    public static WrittenDate? Parse(TimeCell cell) =>
        Pattern().Match(cell.Text) is { Success: true } found ? new(cell, found) : null;

    /// <summary>The time of day of a text that is a date; null for any other text.</summary>
    public static string? TimeIn(string text) =>
        Pattern().Match(text) is { Success: true } found ? found.Groups["time"].Value : null;

    public DateTime Day(bool? dayFirst)
    {
        if (HasYearFirst)
            return Checked(Part(1), Part(2), Part(3));
        if (dayFirst is null && Part(1) != Part(2))
            throw cell.Error(
                $"{cell.Quoted} may have its day or its month first; give --date-order dmy or --date-order mdy"
            );
        return dayFirst == true ? Checked(Part(3), Part(2), Part(1)) : Checked(Part(3), Part(1), Part(2));
    }

    private DateTime Checked(int year, int month, int day)
    {
        year += year < 100 ? 2000 : 0;
        bool isValid =
            year is >= 1900 and < 3000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return isValid ? new(year, month, day) : throw cell.Error($"{cell.Quoted} is no valid date");
    }

    private int Part(int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
            ^([0-9]{1,4}) [-/.] ([0-9]{1,2}) [-/.] ([0-9]{1,4})
            (?: (?:T|,?\s+) (?<time>.+?) \s? (?<zone>[zZ]|[-+][0-9]{2}(?::?[0-9]{2})?)? )?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
