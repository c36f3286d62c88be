using System.Globalization;
using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>Numbers as spreadsheets of any locale write them.</summary>
internal static partial class Numerals
{
    /// <summary>The decimal mark that this text proves: 1,5 and 1.234,5 prove the comma, and 1,234 proves nothing.</summary>
    public static char? ProvenMark(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || OneGroup().IsMatch(text))
            return null;
        char mark = text[last], other = mark == '.' ? ',' : '.';
        return Plain(text, mark) is not null ? mark : Plain(text, other) is not null ? other : null;
    }

    /// <summary>Reads a number, given the decimal mark that other cells have proved, if any.</summary>
    public static double? Parse(string text, char? mark, bool mayBeGrouped, out string? fault)
    {
        fault = null;
        if (OneGroup().IsMatch(text))
        {
            char own = text[^4];
            mark = mayBeGrouped ? mark ?? (own == '.' ? own : null) : own;
            if (mark is null)
            {
                fault = $"{InputException.Quote(text)} may be a decimal or a thousand times as much; give --decimal comma or --decimal point";
                return null;
            }
        }
        else
        {
            mark = ProvenMark(text) ?? '.';
        }

        double? value = Plain(text, mark.Value);
        fault = value is null ? $"{InputException.Quote(text)} is not a number" : null;
        return value;
    }

    private static double? Plain(string text, char mark)
    {
        text = text.Replace('\u2212', '-');
        int end = text.IndexOf(mark, StringComparison.Ordinal) is var place and >= 0 ? place : text.Length;
        if (Groups().IsMatch(text.AsSpan(0, end)))
            text = string.Concat(text[..end].Where(letter => letter == '-' || char.IsAsciiDigit(letter))) + text[end..];
        else if (mark == ',' && text.Contains('.', StringComparison.Ordinal))
            return null;
        return double.TryParse(text.Replace(mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsNaN(value) ? value : null;
    }

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'\u2019 \u00A0\u202F][0-9]{3})+$")]
    private static partial Regex Groups();
}
