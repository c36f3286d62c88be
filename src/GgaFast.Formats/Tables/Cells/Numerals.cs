using System.Text.RegularExpressions;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Numbers as spreadsheets of any locale write them.</summary>
internal static partial class Numerals
{
    /// <summary>The decimal mark that this text proves: 1,5 and 1.234,5 prove the comma, and 1,234 proves nothing.</summary>
    public static char? ProvenMark(string text)
    {
        text = Quantity.Split(Spelling.Narrow(text)).Amount;
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || OneGroup().IsMatch(text))
            return null;
        char mark = text[last];
        if (Plain(text, mark) is not null)
            return mark;
        char other = mark == '.' ? ',' : '.';
        return Plain(text, other) is null ? null : other;
    }

    /// <summary>The decimal mark that the first of the texts to prove one proves.</summary>
    public static char? ProvenMark(IEnumerable<string> texts) =>
        texts.Select(ProvenMark).FirstOrDefault(mark => mark is not null);

    /// <summary>Whether the text is a number under either decimal mark.</summary>
    public static bool IsNumber(string text) => Parse(text, '.', mayBeGrouped: true, out _) is not null;

    /// <summary>Reads a number, given the decimal mark that other cells have proved, if any.</summary>
    public static double? Parse(string text, char? mark, bool mayBeGrouped, out string? fault)
    {
        fault = null;
        text = Spelling.Narrow(text);
        if (OneGroup().IsMatch(text))
        {
            char own = text[^4];
            if (!mayBeGrouped || (mark is null && own == '.'))
                mark = own;
            if (mark is null)
            {
                fault =
                    $"{InputException.Quote(text)} may be a decimal or a thousand times as much; give --decimal comma or --decimal point";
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
        text = Spelling.Narrow(text);
        int end = text.IndexOf(mark, StringComparison.Ordinal) is var place and >= 0 ? place : text.Length;
        if (Groups().IsMatch(text.AsSpan(0, end)))
            text = string.Concat(text[..end].Where(letter => letter == '-' || char.IsAsciiDigit(letter))) + text[end..];
        else if (mark == ',' && text.Contains('.', StringComparison.Ordinal))
            return null;
        return WordReader.IsNumber(text.Replace(mark, '.'), out double value) ? value : null;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'\u2019 ][0-9]{3})+$")]
    private static partial Regex Groups();
}
