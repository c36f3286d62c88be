using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>One moment or length of time as written in a table.</summary>
internal sealed record TimeCell(Table Table, SheetRow Row, Column Column, string Text)
{
    /// <summary>Milliseconds, whether the header says so or they are Unix times, come as seconds.</summary>
    public double Number
    {
        get
        {
            if (Column.Unit is "d" or "day" or "days")
                throw Error("times count in seconds, minutes or hours; convert the column");
            return InMilliseconds ? Written / 1000 : Written;
        }
    }

    public bool InMilliseconds => Column.Unit is "ms" or "milliseconds" || Written is > 1e12 and < 5e12;

    public string Quoted => InputException.Quote(Text);

    private double Written => Table.Number(Row, Column, Text) ?? 0;

    /// <summary>Null for an empty cell or an absent column.</summary>
    public static TimeCell? At(Table table, SheetRow row, Column? column) =>
        Table.Text(row, column) is { Length: > 0 } text ? new(table, row, column!, text) : null;

    public InputException Error(string cause) => Table.Error(Row, Column, cause);
}

/// <summary>
/// The two ends of a window as written, from a column each or from one such as 08:00-12:00. An end that is not given is
/// null.
/// </summary>
internal sealed partial record WindowCells(TimeCell? Start, TimeCell? End)
{
    public IEnumerable<TimeCell> Given => new[] { Start, End }.OfType<TimeCell>();

    /// <summary>The windows of a row: those of its cell of ranges, or else the one between its two ends.</summary>
    public static WindowCells[] Of(Table table, SheetRow row, Column? start, Column? end, Column? ranges)
    {
        string text = Table.Text(row, ranges);
        if (text.Length == 0)
        {
            var window = new WindowCells(TimeCell.At(table, row, start), TimeCell.At(table, row, end));
            return window.Given.Any() ? [window] : [];
        }
        TimeCell? Cell(string time) => time.Length == 0 ? null : new(table, row, ranges!, time);
        List<(string From, string To)> written = Ranges(text)
            ?? throw table.Error(
                row,
                ranges!,
                $"{InputException.Quote(text)} is not a window such as 08:00-12:00, or several such as 08:00-12:00; 14:00-18:00"
            );
        return [.. written.Select(range => new WindowCells(Cell(range.From), Cell(range.To)))];
    }

    /// <summary>The ranges of a text such as "08:00-12:00; 14:00-18:00". Null if it is anything else.</summary>
    public static List<(string From, string To)>? Ranges(string text)
    {
        if (RangeDash().Split(text) is [var from, var to] && !text.AsSpan().ContainsAny(";|&\n"))
            return [(ClockTime.WithHalfOfDay(from, to), to)];
        string[][] ranges = Array.ConvertAll(RangeSeparator().Split(text), RangeDash().Split);
        if (ranges.Any(ends => ends.Length != 2))
            return null;
        return [.. ranges.Select(ends => (ClockTime.WithHalfOfDay(ends[0], ends[1]), ends[1]))];
    }

    [GeneratedRegex(@"\s+(?:-|to|bis|à|a|tot|до)\s+|\s*[\u2013\u2014~]\s*|(?<=^[^-]+)-(?=[^-]+$)")]
    private static partial Regex RangeDash();

    [GeneratedRegex(@"\s*(?:[;|&\n,]|\sand\s)\s*")]
    private static partial Regex RangeSeparator();
}
