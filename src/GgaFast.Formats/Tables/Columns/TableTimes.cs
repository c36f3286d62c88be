using System.Text.RegularExpressions;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Reads the times of a table of stops and of its fleet: numbers, clock times or dates, in one style and unit for both.</summary>
internal sealed partial class TableTimes
{
    private readonly TimeCell[] moments;
    private readonly bool? dayFirst;

    /// <summary>The user's choice of unit for plain numbers.</summary>
    private readonly TimeUnit? givenUnit;

    /// <param name="allMoments">Every time of day that will be read, of the stops and the fleet.</param>
    /// <param name="service">The column of service times, whose header may name the unit.</param>
    /// <param name="options">The user's choices of unit and date order.</param>
    /// <param name="prefersClock">An option has clock times, which decides the style if the tables have no time at all.</param>
    public TableTimes(IEnumerable<TimeCell> allMoments, Column? service, ReadOptions options, bool prefersClock = false)
    {
        moments = [.. allMoments];
        givenUnit = options.TimeUnit;
        WrittenDate[] dates = [.. moments.Select(WrittenDate.Parse).OfType<WrittenDate>()];
        dayFirst = options.DayFirst ?? ProvenOrder(dates);
        if (dates.Length > 0)
            Style = new(IsClock: true, dates.Min(date => date.Day(dayFirst)), dates.Max(date => date.Offset));
        else
            Style = new(
                IsClock: moments.Length == 0
                    ? prefersClock
                    : moments.Any(cell => ClockTime.Parse(cell.Text) is not null)
            );
        Unit = Style.IsClock ? TimeUnit.Minutes : UnitOfNumbers(service);

        int days = dates.Length == 0 ? 1 : 1 + (dates.Max(date => date.Day(dayFirst)) - Style.Day!.Value).Days;
        Midnights =
        [
            .. Enumerable.Range(0, days).Select(day => day * TimeSpan.MinutesPerDay).Select(minutes => (double)minutes),
        ];
    }

    public TimeStyle Style { get; }

    /// <summary>When each day of the plan begins. Without dates there is one.</summary>
    public double[] Midnights { get; }

    /// <summary>The unit in which the problem counts. Null if nothing says what it is.</summary>
    public TimeUnit? Unit { get; set; }

    public string Description
    {
        get
        {
            string style = Style switch
            {
                { Day: not null } => "dates",
                { IsClock: true } => "clock times",
                _ when moments.Any(cell => cell.InMilliseconds) =>
                    $"milliseconds, which the plan gives as {TimeUnits.Name(Unit)}",
                _ => Unit is null ? "numbers" : $"numbers of {TimeUnits.Name(Unit)}",
            };
            if ((givenUnit ?? Unit) is not { } unit)
                return $"times are {style}";
            return $"times are {style}; service times count in {TimeUnits.Name(unit)} unless their header says otherwise "
                + "(--time-unit changes that)";
        }
    }

    /// <summary>
    /// For numbers that must have a unit and state none. Numbers that would all fit the hours of a day are not guessed
    /// at.
    /// </summary>
    public void AssumeMinutes()
    {
        if (moments.MaxBy(cell => cell.Number) is { Number: > 0 and <= 24 } latest)
            throw latest.Error(
                $"no time is above {latest.Text}, so they may be hours or minutes; write clock times as 08:30, or give --time-unit"
            );
        Unit = TimeUnit.Minutes;
    }

    /// <summary>In rising order, with those that overlap or touch made one. With no cells, any time.</summary>
    public List<TimeWindow> Windows(IEnumerable<WindowCells> cells)
    {
        List<TimeWindow> windows = [];
        foreach (TimeWindow window in cells.Select(Window).OrderBy(window => window.Start))
        {
            if (windows.Count > 0 && window.Start <= windows[^1].End)
                windows[^1] = windows[^1] with { End = Math.Max(window.End, windows[^1].End) };
            else
                windows.Add(window);
        }

        return windows.Count > 0 ? windows : [TimeWindow.Always];
    }

    /// <summary>A cost for each hour, or each <paramref name="per"/>, as one for each of the problem's units of time.</summary>
    public double Rate(Table table, SheetRow row, Column? column, TimeUnit? per)
    {
        if (table.Number(row, column) is not (double rate and not 0))
            return 0;
        if (per is not null && Unit is null)
            throw table.Error(row, column!, "the table's times have no unit to compare it with; give --time-unit");
        return TimeUnits.Convert(rate, Unit, per);
    }

    /// <summary>A time of day that an option gives, as a clock time or in the table's numbers.</summary>
    public double OfOption(string option, string text)
    {
        InputException Refusal(string cause) => new($"{option}: {InputException.Quote(text)} {cause}");

        if (ClockTime.Parse(text) is { } clock)
        {
            if (!clock.IsValid)
                throw Refusal("is no valid time");
            return Unit is null
                ? throw Refusal("is a clock time, and the table's times have no unit; give --time-unit")
                : TimeUnits.Convert(clock.MinutesFromMidnight, TimeUnit.Minutes, Unit);
        }

        if (Style.IsClock)
            throw Refusal("is no time of day such as 08:30, as the table's times are");
        return WordReader.IsNumber(text, out double time) && time >= 0 ? time : throw Refusal("is no time");
    }

    private TimeWindow Window(WindowCells cells)
    {
        double start = cells.Start is null ? 0 : Moment(cells.Start);
        double end = cells.End is null ? double.PositiveInfinity : Moment(cells.End);
        if (end >= start || cells is not ({ } first, { } last))
            return new(start, end);
        string hint = Style is { IsClock: true, Day: null }
            ? "; write a time after midnight as 25:30, or with its date"
            : "";
        throw last.Error($"the window ends at {last.Text}, before it starts at {first.Text}{hint}");
    }

    /// <summary>A length of time, such as a service time: a number, "15 min" or "0:15".</summary>
    public double? Length(Table table, SheetRow row, Column? column)
    {
        if (Table.Text(row, column) is not { Length: > 0 } text)
            return null;
        var cell = new TimeCell(table, row, column!, text);
        if (ClockTime.Parse(text) is { } clock)
            return Stated(Minutes(cell, clock), TimeUnit.Minutes);
        (string amount, string word) = Quantity.Split(text);
        if (TimeUnits.Named(word) is { } unit)
            return Stated((cell with { Text = amount }).Number, unit);
        if (HoursAndMinutes().Match(text) is { Success: true, Groups: var parts })
            return Stated(
                (60 * (cell with { Text = parts[1].Value }).Number) + (cell with { Text = parts[2].Value }).Number,
                TimeUnit.Minutes
            );
        return TimeUnits.Convert(cell.Number, TimeUnits.Of(column) ?? givenUnit, Unit);
    }

    private static bool? ProvenOrder(WrittenDate[] dates)
    {
        if (dates.Any(date => date.ProvesDayFirst))
            return true;
        return dates.Any(date => date.ProvesMonthFirst) ? false : null;
    }

    private static double Minutes(TimeCell cell, ClockTime clock) =>
        clock.IsValid ? clock.MinutesFromMidnight : throw cell.Error($"{cell.Quoted} is no valid time");

    private TimeUnit? UnitOfNumbers(Column? service)
    {
        if (givenUnit is not null)
            return givenUnit;
        if (
            moments.FirstOrDefault(cell => TimeUnits.Of(cell.Column) is null && BareClock().IsMatch(cell.Text)) is
            { } bare
        )
            throw bare.Error(
                $"{bare.Quoted} may be a clock time or a number; write clock times as 08:30, or give --time-unit"
            );
        bool areUnixTimes = moments.Any(cell => cell.Number is > 1e9 and < 5e9);
        TimeUnit? stated = moments.Select(cell => TimeUnits.Of(cell.Column)).FirstOrDefault(unit => unit is not null);
        return stated ?? (areUnixTimes ? TimeUnit.Seconds : TimeUnits.Of(service));
    }

    /// <summary>A length with a unit of its own gives the problem one, if it had none.</summary>
    private double Stated(double amount, TimeUnit unit)
    {
        Unit ??= TimeUnit.Minutes;
        return TimeUnits.Convert(amount, unit, Unit);
    }

    public double Moment(TimeCell cell)
    {
        if (!Style.IsClock)
            return TimeUnits.Convert(
                cell.Number,
                cell.InMilliseconds ? TimeUnit.Seconds : TimeUnits.Of(cell.Column),
                Unit
            );
        if (cell.Text == "0")
            return 0;
        var date = WrittenDate.Parse(cell);
        ClockTime clock = ClockTime.Parse(date?.TimeOfDay ?? cell.Text)
            ?? throw cell.Error($"{cell.Quoted} has no time of day such as 08:30, as the other times have");
        if (date is null)
            return Minutes(cell, clock);
        TimeSpan zoneShift = Style.Offset - date.Offset ?? TimeSpan.Zero;
        return Minutes(cell, clock) + (date.Day(dayFirst) - Style.Day!.Value + zoneShift).TotalMinutes;
    }

    [GeneratedRegex("^0[0-9][.,]?[0-5][0-9]$")]
    private static partial Regex BareClock();

    [GeneratedRegex(@"^([0-9]+)\s*(?:h|hrs?|hours?)\s*([0-9]+)\s*(?:m|mins?|minutes?)$")]
    private static partial Regex HoursAndMinutes();
}
