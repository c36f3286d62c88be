using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>
/// The table of --traffic: one row for each change of speed. A vehicle type follows the rows that name it, or if there are none, those
/// that name no type.
/// </summary>
internal sealed class TrafficTable
{
    private readonly Table table;
    private readonly Column from;
    private readonly Column? to;
    private readonly Column factor;
    private readonly Column? type;

    public TrafficTable(Source source, ReadOptions options)
    {
        table = new(source, TrafficRoles.All, options);
        from = Required(TrafficRoles.From);
        factor = Required(TrafficRoles.Factor);
        to = table.Find(TrafficRoles.To);
        type = table.Find(TrafficRoles.Type);
        if (table.Rows.Count == 0)
            throw source.Error("the traffic has no row");
        foreach (Column column in table.Columns.Where(column => column.IsOpen))
        {
            if (table.Cells(column).Any(cell => cell.Length > 0))
                source.Warn(
                    $"{column.Quoted} is not read, so every factor holds on all roads and days; "
                        + $"if that is right, give {table.Option(column, HeaderMatcher.Ignore)}"
                );
        }
    }

    public Table Table => table;

    public IEnumerable<TimeCell> Moments =>
        table
            .Rows.SelectMany(row => new[] { TimeCell.At(table, row, from), TimeCell.At(table, row, to) })
            .OfType<TimeCell>();

    public VehicleType[] AddTo(VehicleType[] types, TableTimes times)
    {
        ILookup<string?, SheetRow> rowsOf = table.Rows.ToLookup(row => TypeOf(row, types));
        SpeedChange[] usual = Changes(rowsOf[null], times);
        table.NoteRoles("traffic columns");
        return Array.ConvertAll(types, each =>
            each with
            {
                Traffic = rowsOf.Contains(each.Id) ? Changes(rowsOf[each.Id], times) : usual,
            }
        );
    }

    private Column Required(Role role) =>
        table.Find(role) ?? throw table.Source.Error($"the column '{role.Name}' is missing; there are {table.Headers}");

    /// <summary>The id of the type that a row names; null if it is for all.</summary>
    private string? TypeOf(SheetRow row, VehicleType[] types)
    {
        string name = Table.Text(row, type);
        VehicleType? named = Array.Find(types, each => each.Id == name)
            ?? Array.Find(types, each => each.Id.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (named is not null || Contents.IsEmpty(name) || name.ToUpperInvariant() is "ALL" or "*")
            return named?.Id;
        string known = InputException.Quote(types.Select(each => each.Id), most: 10);
        throw table.Error(row, type!, $"there is no vehicle type {InputException.Quote(name)}; the fleet has {known}");
    }

    /// <summary>Where a row has an end, the speed is the usual one from then on, unless another row starts just then.</summary>
    private SpeedChange[] Changes(IEnumerable<SheetRow> rows, TableTimes times)
    {
        (SheetRow Row, TimeWindow Span)[] spans =
        [
            .. rows.SelectMany(row => SpansOf(row, times).Select(span => (row, span))),
        ];
        SortedDictionary<double, double> factors = [];
        (SheetRow Row, TimeWindow Span)? last = null;
        foreach (var (row, span) in spans.OrderBy(each => each.Span.Start))
        {
            if (last is var (before, earlier) && Overlap(earlier, span) && FactorOf(before) != FactorOf(row))
                throw table.Error(
                    row,
                    $"it gives another factor than row {before.Number} for {times.Style.Format(span.Start)}"
                );

            factors[span.Start] = FactorOf(row);
            if (double.IsFinite(span.End))
                factors[span.End] = 1;
            last = (row, span);
        }

        SpeedChange[] changes = [.. factors.Select(each => new SpeedChange(each.Key, each.Value))];
        return ProblemCheck.Traffic(changes) is { } fault ? throw table.Source.Error(fault) : changes;
    }

    private static bool Overlap(TimeWindow earlier, TimeWindow later) =>
        later.Start == earlier.Start || (double.IsFinite(earlier.End) && later.Start < earlier.End);

    /// <summary>A time of day without a date holds on each day of the plan.</summary>
    private IEnumerable<TimeWindow> SpansOf(SheetRow row, TableTimes times)
    {
        TimeCell start = TimeCell.At(table, row, from) ?? throw table.Error(row, from, "the time is missing");
        TimeWindow span = times.Windows([new(start, TimeCell.At(table, row, to))])[0];
        if (span.Start < 0)
            throw start.Error($"{start.Quoted} is negative");
        return (WrittenDate.Parse(start) is null ? times.Midnights : [0]).Select(midnight => new TimeWindow(
            span.Start + midnight,
            span.End + midnight
        ));
    }

    private double FactorOf(SheetRow row)
    {
        string text = Table.Text(row, factor);
        bool isPercentage = text.EndsWith('%') || factor.Header.Contains('%', StringComparison.Ordinal);
        double value =
            table.Number(row, factor, text.TrimEnd('%', ' '), mayBeGrouped: false) / (isPercentage ? 100 : 1)
            ?? throw table.Error(row, factor, "the speed factor is missing");
        return ProblemCheck.IsSpeedFactor(value)
            ? value
            : throw table.Error(
                row,
                factor,
                $"{InputException.Quote(text)} is not {ProblemCheck.SpeedFactors}; 0.5 is half the usual speed"
            );
    }
}
