using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The table of --fleet: one row for each vehicle type.</summary>
internal sealed class FleetTable
{
    private readonly Table table;
    private readonly Column[] demands;
    private readonly Column[] capacities;

    public FleetTable(Source source, ReadOptions options, Column[] demands)
    {
        this.demands = demands;
        table = new(source, FleetRoles.All, options);
        if (table.Rows.Count == 0)
            throw source.Error("the fleet has no vehicle");

        // A footnote would otherwise become a vehicle type without any limit.
        if (table.Rows.Find(row => row.Cells.Length == 1 || HeaderWords.Is("total", row[0])) is { } stray)
            throw table.Error(
                stray,
                $"{InputException.Quote(stray[0])} looks like a note or a total, not a vehicle type; remove the row, or complete it"
            );
        new UnusedColumns(table).QuestionFleet();
        bool isOverridden = options.Capacity is not null || options.NamedCapacity is not null;
        capacities = isOverridden ? [] : CapacityColumns.For(demands, table);
        Array.ForEach(capacities, column => table.Use(column));
        HasSpareCapacity = !isOverridden && table.With(FleetRoles.Capacity).Length > capacities.Length;
        if (capacities.Length > 1)
            source.Notes.Add(
                "capacities: "
                    + string.Join(
                        ", ",
                        capacities.Zip(demands, (capacity, demand) => $"{capacity.Quoted} holds {demand.Quoted}")
                    )
            );
        Shifts = WindowCells.OfRows(table, FleetRoles.ShiftStart, FleetRoles.ShiftEnd, FleetRoles.Shift);
    }

    public Table Table => table;

    public WindowCells[] Shifts { get; }

    /// <summary>A column is the capacity for a load that the stops lack.</summary>
    public bool HasSpareCapacity { get; }

    /// <param name="times">The style and unit of all times.</param>
    /// <param name="locationOf">The location of an id in the table of stops, or -1.</param>
    /// <param name="home">The depot of a vehicle that names none.</param>
    public VehicleType[] Types(TableTimes times, Func<string, int> locationOf, Func<int> home)
    {
        Column? id = table.FindId(FleetRoles.Id);
        Column? count = table.Find(FleetRoles.Count);
        OrderedDictionary<string, VehicleType> types = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            int? Place(Role role, Func<int?> otherwise) => ReadPlace(row, table.Find(role), locationOf, otherwise);
            double? Number(Role role) => table.Number(row, table.Find(role));
            int? start = Place(FleetRoles.Start, () => Place(FleetRoles.Depot, () => home()));
            var type = new VehicleType(Table.Text(row, id) is { Length: > 0 } text ? text : NumberText.Of(index + 1))
            {
                Count = count is null ? 1 : table.Whole(row, count),
                Capacity =
                [
                    .. capacities.Zip(demands, (column, demand) =>
                        table.Capacity(row, column, demand) ?? double.PositiveInfinity
                    ),
                ],
                Start = start,
                End = Returns(row) ? Place(FleetRoles.End, () => Place(FleetRoles.Depot, () => start)) : null,
                Shift = times.Window(Shifts[index]),
                FixedCost = Number(FleetRoles.FixedCost) ?? 0,
                CostPerDistance = Number(FleetRoles.DistanceCost) ?? 1,
                CostPerTravelTime = Number(FleetRoles.TimeCost) ?? 0,
                Skills = Table.List(row, table.Find(FleetRoles.Skills)),
                MaxDuration = times.Length(table, row, table.Find(FleetRoles.MaxDuration)) ?? double.PositiveInfinity,
                MaxDistance = Number(FleetRoles.MaxDistance) ?? double.PositiveInfinity,
            };
            string? fault = types.TryAdd(type.Id, type) ? ProblemCheck.Fault(type) : "the id is repeated";
            if (fault is not null)
                throw table.Error(row, $"vehicle {type.Id}: {fault}");
        }

        table.Used.UnionWith([.. table.With(FleetRoles.Depot), .. table.With(FleetRoles.End)]);
        table.Describe("fleet columns");
        if (count is null)
            table.Source.Notes.Add("the fleet has no count column, so each row is one vehicle");
        return [.. types.Values];
    }

    /// <summary>Restates the costs and limits whose headers name a unit in that of the arcs.</summary>
    public VehicleType[] InDistanceUnit(VehicleType[] types, TableTravel travel)
    {
        Column? cost = table.Find(FleetRoles.DistanceCost);
        Column? limit = table.Find(FleetRoles.MaxDistance);
        if (!travel.HasDistances && table.Rows.Find(row => Table.Text(row, limit).Length > 0) is { } limited)
            throw table.Error(limited, limit!, "a longest distance needs distances, and --matrix gives only durations");
        string arcs = travel.HasDistances
            ? "the distances as they are, whose unit is not stated"
            : "the driving times, as there are no distances";
        foreach (
            Column? column in new[] { cost, limit }.Where(column =>
                travel.Unit is null && Measure.Of(column) is not null
            )
        )
            table.Source.Notes.Add($"{column!.Quoted} is applied to {arcs}");
        return Array.ConvertAll(types, type =>
            type with
            {
                CostPerDistance = Measure.Convert(type.CostPerDistance, travel.Unit, Measure.Of(cost)),
                MaxDistance = Measure.Convert(type.MaxDistance, Measure.Of(limit), travel.Unit),
            }
        );
    }

    private bool Returns(SheetRow row)
    {
        Column? column = table.Find(FleetRoles.Returns);
        return Table.Text(row, column).ToUpperInvariant() switch
        {
            "NO" or "N" or "FALSE" or "0" => false,
            "" or "YES" or "Y" or "TRUE" or "1" => true,
            _ => throw table.Error(
                row,
                column!,
                $"yes or no is expected, not {InputException.Quote(Table.Text(row, column))}"
            ),
        };
    }

    private int? ReadPlace(SheetRow row, Column? column, Func<string, int> locationOf, Func<int?> otherwise)
    {
        string text = Table.Text(row, column);
        if (text.Length == 0)
            return otherwise();
        int location = locationOf(text);
        if (location >= 0)
            return location;
        if (text.ToUpperInvariant() is "NONE" or "OPEN" or "-")
            return null;
        string hint = text.Contains(':', StringComparison.Ordinal)
            ? $"; for working hours, give {table.Option(column!, column!.Role == FleetRoles.End ? "shift end" : "shift start")}"
            : "; add a row for it there, or in a file given to --depot";
        throw table.Error(row, column!, $"the table of stops has no id {InputException.Quote(text)}{hint}");
    }
}
