using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Finds a table's header and the rows that hold its data: not titles, comments, units or a repeated header.</summary>
internal static class TableRows
{
    /// <summary>Rows that a table may have beyond the most stops, for its depots.</summary>
    private const int SpareRows = 1000;

    public static (SheetRow Header, List<SheetRow> Rows) Read(Source source, HeaderMatcher matcher)
    {
        using IEnumerator<SheetRow> sheet = Sheet.FromHeader(source, matcher.Score).GetEnumerator();
        if (!sheet.MoveNext())
            throw NoHeader(source, matcher);
        SheetRow header = sheet.Current;
        string[] written = header.Cells;
        List<SheetRow> rows = [];
        while (sheet.MoveNext())
        {
            SheetRow row = sheet.Current;
            if (row.Cells.SequenceEqual(written) || IsComment(row, written.Length))
                continue;
            if (row.Cells.Length > written.Length)
                throw source.Error(
                    $"row {row.Number}",
                    $"it has {row.Cells.Length} cells, and the header has {written.Length}; is a separator or a decimal comma not quoted?"
                );
            if (rows.Count == 0 && header.Cells == written && HoldsUnits(row))
                header = header with { Cells = [.. written.Select((cell, index) => WithUnit(cell, row[index]))] };
            else
                rows.Add(row);
            if (rows.Count > Limits.Customers + SpareRows)
                throw source.Error($"row {row.Number}", Limits.TooManyStops);
        }

        return (header, rows);
    }

    /// <summary>An id may start with # too, but its row has numbers.</summary>
    private static bool IsComment(SheetRow row, int columns)
    {
        bool isRuler = row.Cells.All(cell =>
            cell.Length >= 3 && cell.Trim('-', ':', '=').Length == 0 || cell.Length == 0
        );
        bool isMarked = row[0] is ['#'] or ['#', ' ' or '#', ..] or ['/', '/', ..] or ['<', '!', '-', '-', ..];
        bool isShort = row[0] is ['#', ..] && row.Width < columns && !Workbook.IsError(row[0]);
        return isRuler || ((isMarked || isShort) && !row.Cells.Skip(1).Any(Numerals.IsNumber));
    }

    /// <summary>A dash stands under a header that has no unit.</summary>
    public static bool HoldsUnits(SheetRow row)
    {
        static bool IsUnit(string cell) =>
            HeaderWords.MeaningOf("units", cell) is not null
            || Measure.Named(Spelling.Key(cell)) is not null
            || cell is "°" or "%" or "$" or "€" or "£" or "¥" or ['(' or '[', .., ')' or ']'];
        string[] filled = [.. row.Cells.Where(cell => !Contents.IsEmpty(cell))];
        return !filled.Any(cell => Content.Length.Fits(cell)) && 2 * filled.Count(IsUnit) >= filled.Length;
    }

    public static string WithUnit(string header, string unit)
    {
        string bare = unit.Trim('(', ')', '[', ']');
        bool counts =
            HeaderWords.MeaningOf("units", bare) is not (null or "format")
            || Measure.Named(Spelling.Key(bare)) is not null;
        return counts ? $"{header} ({bare})" : header;
    }

    private static InputException NoHeader(Source source, HeaderMatcher matcher)
    {
        string cause = matcher.Roles[0].Section switch
        {
            "fleet" => "no row is a header of a fleet, with two columns such as type, count and capacity",
            "traffic" => "no row is a header of traffic, with the columns 'from' and 'speed factor'",
            _ => "the format is not recognised: it is not Solomon's, VRPLIB or JSON, "
                + "and no row is a header with two columns such as id, x, y, lat, lon or demand",
        };
        if (Sheet.FromHeader(source, cells => cells.Count(cell => cell.Length > 0)).FirstOrDefault() is not { } widest)
            return source.Error(cause);
        if (widest.Cells.Length <= Limits.Columns)
            source.Findings.Columns.AddRange(
                widest.Cells.Select(header => new ColumnFinding(source.Name, header, "not read", "", ""))
            );
        string meanings = string.Join(", ", matcher.Meanings);
        return source.Error(
            $"{cause}; row {widest.Number} has {InputException.Quote(widest.Cells, most: 30)}. "
                + $"Name the columns with --column HEADER=MEANING, where a meaning is one of: {meanings}"
        );
    }
}
