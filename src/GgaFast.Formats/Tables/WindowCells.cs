using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>One moment or length of time as written in a table.</summary>
internal sealed record TimeCell(Table Table, SheetRow Row, Column Column, string Text)
{
    public double Number
    {
        get
        {
            if (Column.Unit is "d" or "day" or "days" or "ms" or "milliseconds")
                throw Error("times count in seconds, minutes or hours");
            return Table.Number(Row, Column, Text) ?? 0;
        }
    }

    public string Quoted => InputException.Quote(Text);

    public InputException Error(string cause) => Table.Error(Row, Column, cause);
}

/// <summary>
/// The two ends of a window as written, from a column each or from one such as 08:00-12:00. An end that is not given is
/// null.
/// </summary>
internal sealed partial record WindowCells(TimeCell? Start, TimeCell? End)
{
    public IEnumerable<TimeCell> Given => new[] { Start, End }.OfType<TimeCell>();

    public static WindowCells[] OfRows(Table table, Role start, Role end, Role both)
    {
        Column? startColumn = table.Find(start);
        Column? endColumn = table.Find(end);
        Column? rangeColumn = table.Find(both);
        return [.. table.Rows.Select(row => Of(table, row, startColumn, endColumn, rangeColumn))];
    }

    private static WindowCells Of(Table table, SheetRow row, Column? start, Column? end, Column? both)
    {
        TimeCell? Cell(Column? column, string text) => text.Length == 0 ? null : new(table, row, column!, text);
        string range = Table.Text(row, both);
        if (range.Length == 0)
            return new(Cell(start, Table.Text(row, start)), Cell(end, Table.Text(row, end)));
        if (RangeDash().Split(range) is not [var from, var to])
            throw table.Error(
                row,
                both!,
                $"{InputException.Quote(range)} is not one window such as 08:00-12:00; several windows are not supported"
            );
        return new(Cell(both, ClockTime.WithHalfOfDay(from, to)), Cell(both, to));
    }

    [GeneratedRegex(@"\s+(?:-|to)\s+|\s*\u2013\s*|(?<=^[^-]+)-(?=[^-]+$)")]
    private static partial Regex RangeDash();
}
