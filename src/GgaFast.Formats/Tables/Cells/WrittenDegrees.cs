using System.Globalization;
using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>Latitudes and longitudes that are more than a number.</summary>
internal static partial class WrittenDegrees
{
    /// <summary>An angle such as 52.5°, 13.4 W or 52°30'15"N.</summary>
    public static double? Parse(string text)
    {
        if (Angle().Match(text) is not { Success: true, Groups: var parts } || Numerals.IsNumber(text))
            return null;
        double Part(string name) => parts[name].Success ? Number(parts[name].Value) : 0;
        if (Part("minutes") >= 60 || Part("seconds") >= 60)
            return null;
        double angle = Part("degrees") + (Part("minutes") / 60) + (Part("seconds") / 3600);
        return parts["minus"].Success || parts["side"].Value is "S" or "W" ? -angle : angle;
    }

    /// <summary>Both in one cell: "52.5, 13.4" with the latitude first, or "POINT (13.4 52.5)" with the longitude first.</summary>
    public static Point? Pair(string text)
    {
        if (TwoNumbers().Match(text) is not { Success: true, Groups: var parts })
            return null;
        double first = Number(parts["first"].Value);
        double second = Number(parts["second"].Value);
        return parts["point"].Success ? new(first, second) : new(second, first);
    }

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
            ^(?:(?<side>[NSEW])\s*|(?<minus>-))? (?<degrees>[0-9]{1,3}(?:[.,][0-9]+)?) \s*
            (?: [°º]\s* (?: (?<minutes>[0-9]{1,2}(?:[.,][0-9]+)?)\s*['′’]\s*
                (?: (?<seconds>[0-9]{1,2}(?:[.,][0-9]+)?)\s*(?:["″”]|'')\s* )? )? )?
            (?<side>[NSEW])?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Angle();

    [GeneratedRegex(
        @"^(?<point>POINT\s*)?\(?\s*(?<first>-?[0-9]{1,3}\.[0-9]+)\s*[,; ]\s*(?<second>-?[0-9]{1,3}\.[0-9]+)\s*\)?$"
    )]
    private static partial Regex TwoNumbers();
}
