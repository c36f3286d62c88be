namespace GgaFast.Formats.Tables;

/// <summary>The columns that say how the day has gone: each order's status and time, and the vehicles that are out of service.</summary>
internal sealed class DayNews(StopRows stops, FleetTable? fleet)
{
    private readonly (string Id, TimeCell Cell)[] doneAt = CellsOf(stops.Table, StopRoles.DoneAt, stops.Ids);
    private readonly (string Id, TimeCell Cell)[] outOfService = fleet is null
        ? []
        : CellsOf(fleet.Table, FleetRoles.OutOfService, fleet.Ids);

    public IEnumerable<TimeCell> Moments => doneAt.Concat(outOfService).Select(each => each.Cell);

    /// <param name="now">As the user wrote it.</param>
    /// <param name="times">The style of the table's times.</param>
    /// <param name="orders">The ids of the rows that are no depots.</param>
    public ReplanOptions At(string now, TableTimes times, HashSet<string> orders)
    {
        var statuses =
            from row in stops.Ids.Zip(stops.Table.Rows)
            let status = ClosedRows.StatusOf(stops.Table, row.Second)
            where status is not null && orders.Contains(row.First)
            select KeyValuePair.Create(row.First, status.Value);
        return new()
        {
            Now = times.OfOption("--now", now),
            Statuses = statuses.ToDictionary(),
            DoneAt = doneAt
                .Where(each => orders.Contains(each.Id))
                .ToDictionary(each => each.Id, each => times.Moment(each.Cell)),
            OutOfService = outOfService.ToDictionary(each => each.Id, each => times.Moment(each.Cell)),
        };
    }

    /// <summary>Without a replanning, going out of service is a rule of the vehicle.</summary>
    public VehicleType BeforeTheDay(VehicleType type, TableTimes times) =>
        Array.Find(outOfService, each => each.Id == type.Id).Cell is { } cell
            ? type.OutOfServiceFrom(times.Moment(cell))
            : type;

    private static (string, TimeCell)[] CellsOf(Table table, Role role, IEnumerable<string> ids)
    {
        Column? column = table.Find(role);
        return
        [
            .. from row in ids.Zip(table.Rows)
            let text = Table.Text(row.Second, column)
            where text.Length > 0
            select (row.First, new TimeCell(table, row.Second, column!, text)),
        ];
    }
}
