using System.Globalization;
using System.Net;

namespace GgaFast.Experiments;

/// <summary>A table of results under a caption, as Markdown that also lines up on a terminal, or as HTML.</summary>
internal sealed record TextTable(string Caption, string[] Headers, string[][] Rows)
{
    public static string Fixed(double? value, int decimals) => value is double number && double.IsFinite(number) ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    /// <summary>Four significant digits.</summary>
    public static string Significant(double value) => value is > 0 and < 1e-6 ? value.ToString("0.000e0", CultureInfo.InvariantCulture)
        : Fixed(value, value > 0 && double.IsFinite(value) ? Math.Max(0, 3 - (int)Math.Floor(Math.Log10(value))) : 0);

    public string Markdown()
    {
        int[] widths = [.. Headers.Select((header, column) => Rows.Select(row => row[column].Length).Append(Math.Max(3, header.Length)).Max())];
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))} |\n";
        return $"{Caption}\n\n{Line(Headers)}{Line(widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':')))}{string.Concat(Rows.Select(Line))}";
    }

    public string Html()
    {
        static string Line(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{WebUtility.HtmlEncode(cell)}</{tag}>"))}</tr>\n";
        return $"<table><caption>{WebUtility.HtmlEncode(Caption)}</caption>\n{Line("th", Headers)}{string.Concat(Rows.Select(row => Line("td", row)))}</table>\n";
    }
}
