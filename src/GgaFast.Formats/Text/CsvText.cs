using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace GgaFast.Formats.Text;

/// <summary>CSV that a spreadsheet opens safely.</summary>
internal static class CsvText
{
    private const string FormulaStarts = "=+-@\t\r'";

    private static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");

    /// <summary>Numbers are written as they are. Text that a spreadsheet would run as a formula gets an apostrophe first.</summary>
    public static string Write(IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Special),
            }
        );
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
                csv.WriteField(Spell(cell));
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>The text of a cell that <see cref="Write"/> made.</summary>
    public static string Unescape(string cell) =>
        cell is ['\'', var first, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal) ? cell[1..] : cell;

    private static string? Spell(object? cell) =>
        cell switch
        {
            string { Length: > 0 } text when FormulaStarts.Contains(text[0], StringComparison.Ordinal) => $"'{text}",
            double number => Math.Round(number, 6).ToString(CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
