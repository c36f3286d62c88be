namespace GgaFast.Formats.Tables;

/// <summary>The columns of a fleet that state its breaks. Those of a second break end in 2, and so on.</summary>
internal sealed class FleetBreaks
{
    private readonly Table table;
    private readonly List<BreakColumns> breaks = [];

    public FleetBreaks(Table table)
    {
        this.table = table;
        Role[] roles =
        [
            FleetRoles.Break,
            FleetRoles.BreakStart,
            FleetRoles.BreakEnd,
            FleetRoles.BreakDuration,
            FleetRoles.BreakLoad,
            FleetRoles.BreakIfWorking,
        ];
        static string NumberOf(Column column) =>
            column.Key[column.Stem.Length..] is { Length: > 0 } number ? number : "1";
        foreach (
            IGrouping<string, Column> columns in roles
                .SelectMany(table.FindAll)
                .GroupBy(NumberOf)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
        )
        {
            Column? Of(Role role) => columns.FirstOrDefault(column => column.Role == role);
            breaks.Add(
                new(
                    columns.Key,
                    Of(FleetRoles.Break),
                    Of(FleetRoles.BreakStart),
                    Of(FleetRoles.BreakEnd),
                    Of(FleetRoles.BreakDuration),
                    Of(FleetRoles.BreakLoad),
                    Of(FleetRoles.BreakIfWorking)
                )
            );
        }
    }

    public IEnumerable<TimeCell> Moments =>
        table
            .Rows.SelectMany(row => breaks.SelectMany(columns => Windows(row, columns)))
            .SelectMany(window => window.Given);

    /// <summary>A break that is earned lasts as long as the first break does. If that has no window, it is owed only once earned.</summary>
    public VehicleType AddTo(VehicleType type, SheetRow row, TableTimes times, Column[] demands)
    {
        double Limit(Role role) =>
            times.Length(table, row, table.Find(role)) is > 0 and double limit ? limit : double.PositiveInfinity;

        DriverBreak[] stated = [.. Of(row, times, demands)];
        type = type with
        {
            Breaks = stated,
            BreakAfterDriving = Limit(FleetRoles.BreakAfterDriving),
            BreakAfterWork = Limit(FleetRoles.BreakAfterWork),
        };
        if (!type.EarnsBreaks)
            return type;
        if (stated.Length == 0)
            throw table.Error(
                row,
                "a break falls due after driving or work; give its length in a column 'break duration'"
            );

        bool isOnlyEarned =
            stated[0].MaxLoad.Count == 0 && stated[0].Windows.All(window => window == TimeWindow.Always);
        return type with { BreakDuration = stated[0].Duration, Breaks = isOnlyEarned ? stated[1..] : stated };
    }

    private IEnumerable<DriverBreak> Of(SheetRow row, TableTimes times, Column[] demands)
    {
        foreach (BreakColumns columns in breaks)
        {
            WindowCells[] cells = Windows(row, columns);
            double? duration = times.Length(table, row, columns.Duration);
            if (duration == 0 || (duration is null && cells.Length == 0))
                continue;
            List<TimeWindow> windows = times.Windows(cells);

            // Without a duration, the two times are those of the break itself.
            if (duration is null && (cells is not [{ Start: not null, End: not null }]))
                throw cells[0].Given.First().Error("the break's duration is missing; add a column 'break duration'");
            yield return new(columns.Number, duration ?? windows[0].End - windows[0].Start)
            {
                Windows = duration is null ? [windows[0] with { End = windows[0].Start }] : windows,
                MaxLoad = HighestLoad(row, columns.Load, demands),
                IfWorking = table.YesOrNo(row, columns.IfWorking ?? breaks[0].IfWorking) ?? false,
            };
        }
    }

    private WindowCells[] Windows(SheetRow row, BreakColumns columns) =>
        Table.Text(row, columns.Range) == "0"
            ? []
            : WindowCells.Of(table, row, columns.Start, columns.End, columns.Range);

    /// <summary>One amount for all loads, as 0 is for an empty vehicle, or one for each in the order of their columns.</summary>
    private double[] HighestLoad(SheetRow row, Column? column, Column[] demands)
    {
        double[] amounts =
        [
            .. Table
                .Text(row, column)
                .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(text => table.Number(row, column!, text)!.Value),
        ];
        if (amounts.Length > 1 && amounts.Length != demands.Length)
            throw table.Error(
                row,
                column!,
                $"it has {amounts.Length} amounts, and the stops have {demands.Length} loads"
            );
        Column[] asWritten = Table.AsWritten(demands);
        return amounts.Length == 0
            ? []
            : Array.ConvertAll(demands, demand => amounts[amounts.Length == 1 ? 0 : Array.IndexOf(asWritten, demand)]);
    }

    private sealed record BreakColumns(
        string Number,
        Column? Range,
        Column? Start,
        Column? End,
        Column? Duration,
        Column? Load,
        Column? IfWorking
    );
}
