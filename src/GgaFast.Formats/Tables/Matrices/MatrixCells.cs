using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Reads the entries of a matrix in a table. Any one of <paramref name="allEntries"/> may settle the decimal mark.</summary>
internal sealed class MatrixCells(Source source, ReadOptions options, IEnumerable<string> allEntries)
{
    private static readonly string[] NoWay =
    [
        "",
        "-",
        "NULL",
        "NONE",
        "NA",
        "N/A",
        "X",
        "INF",
        "INFINITY",
        "UNREACHABLE",
    ];

    private readonly Lazy<char?> mark = new(() => options.DecimalMark ?? Numerals.ProvenMark(allEntries));

    public static bool IsEntry(string cell) => IsNoWay(cell) || Numerals.IsNumber(cell);

    public double Read(SheetRow row, int column)
    {
        string text = row[column];
        if (int.TryParse(text, out int whole) && whole >= 0)
            return whole;
        if (IsNoWay(text))
            return double.PositiveInfinity;
        if (Numerals.Parse(text, mark.Value, mayBeGrouped: true, out string? fault) is double value and >= 0)
            return value;
        throw source.Error(
            $"row {row.Number}, column {column + 1}",
            fault ?? $"{text} is negative; to mark a pair unreachable, leave its cell empty"
        );
    }

    private static bool IsNoWay(string cell) => NoWay.Contains(cell, StringComparer.OrdinalIgnoreCase);
}
