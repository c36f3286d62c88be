using System.Globalization;
using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>Reads the times of a table of stops and of its fleet: numbers, clock times or dates, in one style and unit for both.</summary>
internal sealed partial class TableTimes
{
    private readonly IReadOnlyList<TimeCell> cells;
    private readonly bool? dayFirst;

    /// <param name="cells">Every moment that will be read.</param>
    /// <param name="lengths">The columns that hold lengths of time.</param>
    /// <param name="options">The user's choices of unit and date order.</param>
    public TableTimes(IReadOnlyList<TimeCell> cells, IEnumerable<Column> lengths, ReadOptions options)
    {
        this.cells = cells;
        (TimeCell Cell, Match Date)[] dates = [.. cells.Select(cell => (cell, Date().Match(cell.Text))).Where(each => each.Item2.Success)];
        Match[] local = [.. dates.Select(each => each.Date).Where(date => date.Groups[1].Length < 4)];
        dayFirst = options.DayFirst ?? (local.Any(date => Part(date, 1) > 12 || date.Value.Contains('.', StringComparison.Ordinal)) ? true : local.Any(date => Part(date, 2) > 12) ? false : null);
        if (dates.Length > 0)
        {
            (DateTime Day, TimeSpan? Offset)[] days = [.. dates.Select(each => (Day(each.Cell, each.Date), Offset(each.Cell, each.Date)))];
            Style = new(true, days.Min(day => day.Day), days.Max(day => day.Offset));
        }
        else
        {
            Style = new(cells.Any(cell => Clock().IsMatch(cell.Text)));
        }

        if (!Style.IsClock && options.TimeUnit is null && cells.FirstOrDefault(cell => UnitOf(cell.Column) is null && BareClock().IsMatch(cell.Text)) is { } bare)
            throw bare.Error($"{InputException.Quote(bare.Text)} may be a clock time or a number; write clock times as 08:30, or give --time-unit");
        bool unix = !Style.IsClock && cells.Any(cell => cell.Number is > 1e9 and < 5e9);
        Unit = Style.IsClock ? TimeUnit.Minutes
            : options.TimeUnit ?? cells.Select(cell => UnitOf(cell.Column)).FirstOrDefault(unit => unit is not null) ?? (unix ? TimeUnit.Seconds : lengths.Select(UnitOf).FirstOrDefault(unit => unit is not null));
        LengthUnit = options.TimeUnit;
    }

    public TimeStyle Style { get; }

    /// <summary>The unit in which the problem counts. Null if nothing says what it is.</summary>
    public TimeUnit? Unit { get; set; }

    private TimeUnit? LengthUnit { get; }

    public string Description => (Style.Day is not null ? "times are dates" : Style.IsClock ? "times are clock times" : $"times are numbers{(Unit is null ? "" : $" of {Name(Unit)}")}")
        + ((LengthUnit ?? Unit) is { } unit ? $"; service times count in {Name(unit)} unless their header says otherwise (--time-unit changes that)" : "");

    public static string Name(TimeUnit? unit) => $"{unit}".ToLowerInvariant();

    public static TimeUnit? UnitOf(Column column) => Named(column.Unit);

    /// <summary>The two ends of a window, from a column each or from one such as 08:00-12:00. An end that is not given is null.</summary>
    public static TimeCell?[] Ends(Table table, SheetRow row, Column? start, Column? end, Column? both)
    {
        TimeCell? Cell(Column? column, string text) => text.Length == 0 ? null : new(table, row, column!, text);
        if (Table.Text(row, both) is not { Length: > 0 } range)
            return [Cell(start, Table.Text(row, start)), Cell(end, Table.Text(row, end))];
        return Range().Split(range) is [var from, var to] ? [Cell(both, WithHalfOfDay(from, to)), Cell(both, to)]
            : throw table.Error(row, both!, $"{InputException.Quote(range)} is not one window such as 08:00-12:00; several windows are not supported");
    }

    /// <summary>For numbers that must have a unit and state none. Numbers that would all fit the hours of a day are not guessed at.</summary>
    public void AssumeMinutes()
    {
        if (cells.MaxBy(cell => cell.Number) is { Number: > 0 and <= 24 } latest)
            throw latest.Error($"no time is above {latest.Text}, so they may be hours or minutes; write clock times as 08:30, or give --time-unit");
        Unit = TimeUnit.Minutes;
    }

    public TimeWindow Window(TimeCell?[] ends)
    {
        var window = new TimeWindow(ends[0] is { } start ? Moment(start) : 0, ends[1] is { } end ? Moment(end) : double.PositiveInfinity);
        return window.End >= window.Start || ends is not [{ } first, { } last] ? window
            : throw last.Error($"the window ends at {last.Text}, before it starts at {first.Text}{(Style is { IsClock: true, Day: null } ? "; write a time after midnight as 25:30, or with its date" : "")}");
    }

    /// <summary>A length of time, such as a service time.</summary>
    public double? Length(Table table, SheetRow row, Column? column)
    {
        if (Table.Text(row, column) is not { Length: > 0 } text)
            return null;
        var cell = new TimeCell(table, row, column!, text);
        (double amount, TimeUnit? stated) = Clock().Match(text) is { Success: true } clock ? (Minutes(cell, clock), TimeUnit.Minutes)
            : WithUnit().Match(text) is { Success: true } parts && Named(parts.Groups[2].Value.ToLowerInvariant()) is { } named ? ((cell with { Text = parts.Groups[1].Value }).Number, named)
            : (cell.Number, default(TimeUnit?));
        Unit ??= stated is null ? null : TimeUnit.Minutes;
        return Convert(amount, stated ?? UnitOf(cell.Column) ?? LengthUnit);
    }

    private static TimeUnit? Named(string unit) => unit switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "sekunden" or "segundos" => TimeUnit.Seconds,
        "m" or "min" or "mins" or "minute" or "minutes" or "minuten" or "minutos" => TimeUnit.Minutes,
        "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunden" or "horas" => TimeUnit.Hours,
        _ => null,
    };

    /// <summary>In 1:00-3:00 PM the start shares the end's half of the day, and in 9:00-3:00 PM it cannot.</summary>
    private static string WithHalfOfDay(string from, string to)
    {
        (Match start, Match end) = (Clock().Match($"{from} AM"), Clock().Match(to));
        if (!start.Success || !end.Groups[4].Success || from[0] == '0' || Part(start, 1) > 12)
            return from;
        bool shared = (Part(start, 1) % 12 * 60) + Part(start, 2) <= (Part(end, 1) % 12 * 60) + Part(end, 2);
        return $"{from} {(shared == (end.Groups[4].Value is "p" or "P") ? "PM" : "AM")}";
    }

    private double Convert(double amount, TimeUnit? from) => from is null || Unit is null || from == Unit ? amount : amount * (int)from / (int)Unit;

    private double Moment(TimeCell cell)
    {
        if (!Style.IsClock)
            return Convert(cell.Number, UnitOf(cell.Column));
        Match date = Date().Match(cell.Text);
        string time = date.Success ? date.Groups["time"].Value : cell.Text;
        if (Clock().Match(time) is not { Success: true } clock)
            return cell.Text == "0" ? 0 : throw cell.Error($"{InputException.Quote(cell.Text)} has no time of day such as 08:30, as the other times have");
        return Minutes(cell, clock) + (date.Success ? (Day(cell, date) - Style.Day!.Value + (Style.Offset - Offset(cell, date) ?? default)).TotalMinutes : 0);
    }

    private static double Minutes(TimeCell cell, Match clock)
    {
        int hours = Part(clock, 1), minutes = Part(clock, 2);
        double seconds = clock.Groups[3].Success ? double.Parse(clock.Groups[3].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        string half = clock.Groups[4].Value.ToUpperInvariant();
        return minutes > 59 || seconds >= 60 || (half.Length > 0 && hours > 12) ? throw cell.Error($"{InputException.Quote(cell.Text)} is no valid time")
            : (60 * (half.Length == 0 ? hours : (hours % 12) + (half == "P" ? 12 : 0))) + minutes + (seconds / 60);
    }

    private DateTime Day(TimeCell cell, Match date)
    {
        (int first, int second, int third) = (Part(date, 1), Part(date, 2), Part(date, 3));
        bool iso = date.Groups[1].Length == 4;
        if (!iso && dayFirst is null && first != second)
            throw cell.Error($"{InputException.Quote(cell.Text)} may have its day or its month first; give --date-order dmy or --date-order mdy");
        (int year, int month, int day) = iso ? (first, second, third) : dayFirst == true ? (third, second, first) : (third, first, second);
        year += year < 100 ? 2000 : 0;
        return year is >= 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day)
            : throw cell.Error($"{InputException.Quote(cell.Text)} is no valid date");
    }

    private static TimeSpan? Offset(TimeCell cell, Match date) => date.Groups["zone"].Value.Replace(":", "", StringComparison.Ordinal) switch
    {
        "" => null,
        "Z" or "z" => TimeSpan.Zero,
        var zone when int.Parse(zone.PadRight(5, '0'), CultureInfo.InvariantCulture) is var value and >= -1400 and <= 1400 && Math.Abs(value % 100) < 60 => new TimeSpan(value / 100, value % 100, 0),
        _ => throw cell.Error($"{InputException.Quote(cell.Text)} has no valid offset from UTC"),
    };

    private static int Part(Match match, int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^([0-9]{1,3})(?:[:hH]([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?|(?=\s*[aApP]))\s*(?:([aApP])\.?\s?[mM]\.?)?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^([0-9]{1,4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,4})(?:(?:T|,?\s+)(?<time>.+?)\s?(?<zone>[zZ]|[-+][0-9]{2}(?::?[0-9]{2})?)?)?$")]
    private static partial Regex Date();

    [GeneratedRegex(@"\s+(?:-|to)\s+|\s*\u2013\s*|(?<=^[^-]+)-(?=[^-]+$)")]
    private static partial Regex Range();

    [GeneratedRegex("^0[0-9][.,]?[0-5][0-9]$")]
    private static partial Regex BareClock();

    [GeneratedRegex(@"^([0-9.,]+)\s*([a-zA-Z]+)\.?$")]
    private static partial Regex WithUnit();
}

/// <summary>One moment or length of time as written in a table.</summary>
internal sealed record TimeCell(Table Table, SheetRow Row, Column Column, string Text)
{
    public double Number => Column.Unit is "d" or "day" or "days" or "ms" or "milliseconds"
        ? throw Error("times count in seconds, minutes or hours")
        : Table.Number(Row, Column, Text) ?? 0;

    public InputException Error(string cause) => Table.Error(Row, Column, cause);
}
