using System.Text.RegularExpressions;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A number as people type it into a cell: "13 kg", "4 pallets", "$50".</summary>
internal static partial class Quantity
{
    /// <summary>The number's text, and the unit as a key; none for a currency sign.</summary>
    public static (string Amount, string Unit) Split(string text)
    {
        if (
            text.Length == 0
            || (
                char.IsAsciiDigit(text[0])
                && char.IsAsciiDigit(text[^1])
                && !text.Contains('m', StringComparison.Ordinal)
            )
        )
            return (text, "");
        Match match = Pattern().Match(text);
        return match.Success ? (match.Groups["amount"].Value, Spelling.Key(match.Groups["unit"].Value)) : (text, "");
    }

    public static bool IsOne(string text) => Numerals.IsNumber(Split(text).Amount);

    /// <summary>"1 box" and "3 boxes" count the same thing. A "k" or an "x" after a number is no unit at all.</summary>
    public static bool CountTheSame(string unit, string other)
    {
        static string Singular(string word) => word.TrimEnd('s').TrimEnd('e');
        return unit.Length > 1 && Singular(unit) == Singular(other);
    }

    [GeneratedRegex(@"^\p{Sc}?\s*(?<amount>-?[0-9](?:[0-9.,' ]*[0-9])?)\s*(?:(?<unit>\p{L}+[3³]?)\.?|\p{Sc})?$")]
    private static partial Regex Pattern();
}
