using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Asks about each unused column that looks like a rule which the problem would otherwise lack.</summary>
internal sealed class UnusedColumns(Table table)
{
    private readonly List<Column> open = [.. table.Columns.Where(column => column.IsOpen && !IsUnrelated(column))];

    /// <summary>The options that settle each doubt of a table of stops.</summary>
    public void QuestionStops()
    {
        QuestionTimes(StopRoles.Ready, StopRoles.Due, StopRoles.Window);
        QuestionSecondWindow();
        QuestionHinted("service", StopRoles.Service);
        QuestionHinted("skills", StopRoles.Skills);
        QuestionHinted("priority", StopRoles.Priority);
        QuestionHinted("pickup", StopRoles.Pickup);
        if (open.Find(column => RowKinds.Pickups(table, column).Any()) is { } kinds)
            Ask($"{kinds.Quoted} tells pickups from deliveries", (kinds, StopRoles.Kind));
    }

    public void QuestionFleet()
    {
        QuestionTimes(FleetRoles.ShiftStart, FleetRoles.ShiftEnd, FleetRoles.Shift);
        QuestionHinted("skills", FleetRoles.Skills);
        var meanings = new LikelyMeanings(table);
        foreach (Column column in open.FindAll(column => Hints("limit", column) && Holds(column, Content.Length)))
        {
            string sight = $"{column.Quoted} looks like a limit or a cost";
            if (meanings.Of(column, Looks.Of(table, column)) is { } role)
                Ask($"{sight}, such as the {role.Meaning}", (column, role));
            else
                Doubt($"{sight} that is not known; to plan without it, give {Ignoring([column])}", [column]);
        }
    }

    /// <summary>No option gives a speed, so the fleet may have it.</summary>
    public void QuestionSpeed()
    {
        bool MayBeSpeed(string cell) =>
            Numerals.Parse(Quantity.Split(cell).Amount, '.', mayBeGrouped: true, out _) is >= 3 and <= 130;
        Column[] numbers =
        [
            .. open.Where(column => Looks.Of(table, column) == Look.Amounts && Holds(column, MayBeSpeed)),
        ];
        if (numbers.MaxBy(column => Hints("speed", column)) is { } likely)
            Doubt(
                $"{likely.Quoted} may be the speed; if so, give {table.Option(likely, FleetRoles.Speed.Name)} in place of --speed",
                [likely]
            );
    }

    /// <summary>There is a capacity that no load uses. False if no column could be that load.</summary>
    public bool QuestionLoads(string cause, bool anyNumbers)
    {
        Column[] numbers =
        [
            .. open.Where(column =>
                Holds(column, Content.Number) && table.Cells(column).Any(cell => cell.Trim('0').Length > 0)
            ),
        ];
        Column[] hinted = Array.FindAll(numbers, column =>
            Hints("demand", column) || table.Matcher.Best(column.Index, column.Header).Role == StopRoles.Demand
        );
        Column[] likely = hinted.Length == 0 && anyNumbers ? numbers : hinted;
        if (likely.Length == 0)
            return false;
        string headers = InputException.Quote(likely.Select(column => column.Header), most: 10);
        string naming = table.Option(likely[0], "demand");
        Doubt(
            $"{cause}, and there are numbers under {headers}; name the load, as in {naming}, or give {Ignoring(likely)}",
            likely
        );
        return true;
    }

    private static bool IsUnrelated(Column column) => HeaderWords.Mentions("words", "unrelated", column.Header);

    private static bool Hints(string meaning, Column column) => Looks.Hints(meaning, column);

    /// <summary>People agree on round times. Those that a machine has stamped are not round.</summary>
    private static bool IsRoundTime(string cell) =>
        Contents.TimeOfDay(cell) is { Seconds: 0 } time && (time.Minutes % 5 == 0 || time.Minutes == 59);

    private static double? Moment(string cell)
    {
        string narrow = Spelling.Narrow(cell);
        return Contents.TimeOfDay(narrow)?.MinutesFromMidnight
            ?? Numerals.Parse(narrow, '.', mayBeGrouped: true, out _);
    }

    private void QuestionTimes(Role start, Role end, Role range)
    {
        if (table.States(range) || (table.States(start) && table.States(end)))
            return;
        if (!table.States(start) && !table.States(end))
        {
            if (
                open.Find(column =>
                    Holds(column, Looks.IsClockRange) || (Hints("window", column) && Holds(column, Content.Range))
                ) is
                { } ranges
            )
            {
                Ask($"{ranges.Quoted} holds ranges of times, like a {range.Meaning}", (ranges, range));
                return;
            }

            if (Pair() is var (first, second))
            {
                Ask(
                    $"{first.Quoted} and {second.Quoted} hold times, like the ends of a {range.Meaning}",
                    (first, start),
                    (second, end)
                );
                return;
            }
        }

        if (open.Find(IsLoneTime) is { } lone)
        {
            Role role = table.States(end) || (!table.States(start) && Hints("ready", lone)) ? start : end;
            Ask($"{lone.Quoted} holds times, like the {role.Meaning}", (lone, role));
        }
    }

    /// <summary>A column such as "service bike", where the fleet has no such type.</summary>
    public void QuestionTimesOfUnknownTypes()
    {
        bool NamesWork(Column column)
        {
            string[] words = column.Header.Split([' ', '_'], 2, StringSplitOptions.RemoveEmptyEntries);
            Role? role = words.Length == 2 ? table.Matcher.Best(-1, words[0]).Role : null;
            return role == StopRoles.Service || role == StopRoles.Setup;
        }

        foreach (Column column in open.FindAll(column => NamesWork(column) && Holds(column, Content.Length)))
        {
            Doubt(
                $"{column.Quoted} looks like a time for one vehicle type, but names none of the fleet; "
                    + $"correct its header, or give {Ignoring([column])}",
                [column]
            );
        }
    }

    private void QuestionSecondWindow()
    {
        bool IsAfterFirst(Column column) => table.With(StopRoles.Due) is [var due] && IsBefore(due, column);
        (Role start, Role end, _) = StopRoles.Windows[1];
        if (!table.States(start) && Pair() is var (first, second) && IsAfterFirst(first) && Holds(first, IsRoundTime))
            Ask($"{first.Quoted} and {second.Quoted} look like a second window", (first, start), (second, end));
    }

    /// <summary>A date with a time is more often a stamp than a deadline, so its header must speak for it.</summary>
    private bool IsLoneTime(Column column)
    {
        bool isHinted = Hints("ready", column) || Hints("due", column) || Hints("window", column);
        if (Hints("service", column))
            return false;
        if (isHinted)
            return Holds(column, cell => Contents.TimeOfDay(cell) is not null);
        return Holds(column, cell => ClockTime.Parse(cell) is { Hours: >= 4 } && IsRoundTime(cell));
    }

    /// <summary>Two columns of times, or of numbers under headers like "first" and "last", of which one comes before the other.</summary>
    private (Column, Column)? Pair()
    {
        Column[] times =
        [
            .. open.Where(column =>
                Holds(column, cell => ClockTime.Parse(cell) is not null || IsRoundTime(cell))
                && !Hints("service", column)
            ),
        ];
        Column[] starts = [.. open.Where(column => Hints("ready", column) && Holds(column, Content.Moment))];
        Column[] ends = [.. open.Where(column => Hints("due", column) && Holds(column, Content.Moment))];
        bool AreTimes(Column column) =>
            !HeaderWords.Mentions("stops", "lat", column.Header)
            && !HeaderWords.Mentions("stops", "lon", column.Header)
            && !HeaderWords.Mentions("stops", "id", column.Header)
            && !Hints("price", column);
        IEnumerable<(Column First, Column Second)> hinted = starts
            .Where(AreTimes)
            .SelectMany(first =>
                ends.Where(second => AreTimes(second) && times.Contains(second) == times.Contains(first))
                    .Select(second => (first, second))
            );
        IEnumerable<(Column First, Column Second)> near = times
            .SelectMany(first => times.Select(second => (first, second)))
            .OrderBy(pair => Math.Abs(pair.second.Index - pair.first.Index - 1));
        return hinted
            .Concat(near)
            .Where(pair => IsBefore(pair.First, pair.Second))
            .Cast<(Column, Column)?>()
            .FirstOrDefault();
    }

    private bool IsBefore(Column first, Column second)
    {
        double[] gaps =
        [
            .. table
                .Rows.Take(500)
                .Select(row => Moment(row[second.Index]) - Moment(row[first.Index]))
                .OfType<double>(),
        ];
        return gaps.Count(gap => gap > 0) > 2 * gaps.Count(gap => gap < 0);
    }

    private void QuestionHinted(string hint, Role role)
    {
        bool HasValue(Column column) => table.Cells(column).Any(cell => cell.Trim('0', '.', ',').Length > 0);
        if (
            table.States(role)
            || open.Find(column => Hints(hint, column) && Holds(column, role.Content) && HasValue(column))
                is not { } found
        )
            return;
        if (role == StopRoles.Pickup && !Hints("demand", found))
            return;
        Ask($"{found.Quoted} looks like the {role.Meaning}", (found, role));
    }

    private void Ask(string sight, params (Column Column, Role Role)[] reading)
    {
        Column[] columns = Array.ConvertAll(reading, each => each.Column);
        string naming = string.Join(' ', reading.Select(each => table.Option(each.Column, each.Role.Name)));
        Doubt($"{sight}; to plan with that, give {naming}; to plan without it, give {Ignoring(columns)}", columns);
    }

    private void Doubt(string question, Column[] about)
    {
        table.Source.Doubt(question);
        table.Doubted.UnionWith(about.Select(column => column.Index));
        open.RemoveAll(about.Contains);
    }

    private string Ignoring(Column[] columns) =>
        string.Join(' ', columns.Select(column => table.Option(column, HeaderMatcher.Ignore)));

    private bool Holds(Column column, Content content) => Holds(column, cell => content.Fits(cell));

    private bool Holds(Column column, Func<string, bool> test) => Contents.Mostly(table.Cells(column), test);
}
