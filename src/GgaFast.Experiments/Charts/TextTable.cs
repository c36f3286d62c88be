using System.Globalization;
using System.Net;

namespace GgaFast.Experiments.Charts;

/// <summary>A table of results under a caption, as Markdown that also lines up on a terminal, or as HTML.</summary>
internal sealed record TextTable(string Caption, string[] Headers, string[][] Rows)
{
    /// <summary>A dash stands for no value. Adding zero keeps a rounded small negative from showing its sign.</summary>
    public static string Fixed(double? value, int decimals)
    {
        if (value is not double number || !double.IsFinite(number))
            return "-";
        return (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>Four significant digits.</summary>
    public static string Significant(double value)
    {
        if (value is > 0 and < 1e-6)
            return value.ToString("0.000e0", CultureInfo.InvariantCulture);
        int decimals = value > 0 && double.IsFinite(value) ? 3 - (int)Math.Floor(Math.Log10(value)) : 0;
        return Fixed(value, Math.Max(0, decimals));
    }

    public static string Markdown(IEnumerable<TextTable> tables) =>
        string.Join('\n', tables.Select(table => table.Markdown()));

    /// <summary>The first column is set to the left, and the others to the right.</summary>
    public string Markdown()
    {
        int[] widths =
        [
            .. Headers.Select(
                (header, column) => Rows.Select(row => row[column].Length).Append(Math.Max(3, header.Length)).Max()
            ),
        ];
        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Pad))} |\n";
        IEnumerable<string> rule = widths.Select(
            (width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':')
        );
        return $"{Caption}\n\n{Line(Headers)}{Line(rule)}{string.Concat(Rows.Select(Line))}";
    }

    public string Html()
    {
        static string Line(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{WebUtility.HtmlEncode(cell)}</{tag}>"))}</tr>\n";
        string body = string.Concat(Rows.Select(row => Line("td", row)));
        return $"<table><caption>{WebUtility.HtmlEncode(Caption)}</caption>\n{Line("th", Headers)}{body}</table>\n";
    }
}
