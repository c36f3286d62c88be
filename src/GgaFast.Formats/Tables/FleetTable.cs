using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The table of --fleet: one row for each vehicle type.</summary>
internal sealed class FleetTable
{
    private readonly Table table;
    private readonly Column[] demands;
    private readonly Column[] capacities;
    private readonly WindowCells[][] shifts;
    private readonly FleetBreaks breaks;

    public FleetTable(Table table, ReadOptions options, StopRows stops)
    {
        this.table = table;
        demands = stops.Demands;
        Source source = table.Source;
        TotalRows.Remove(table);
        if (table.Rows.Count == 0)
            throw source.Error("the fleet has no vehicle");

        // A footnote would otherwise become a vehicle type without any limit.
        if (table.Rows.Find(row => row.Cells.Length == 1 || HeaderWords.Is("total", row[0])) is { } stray)
            throw table.Error(
                stray,
                $"{InputException.Quote(stray[0])} looks like a note or a total, not a vehicle type; remove the row, or complete it"
            );
        Unused = new(table);
        Unused.QuestionFleet();
        bool isOverridden = options.Capacity is not null || options.NamedCapacity is not null;
        capacities = isOverridden ? [] : CapacityColumns.For(stops.Table, demands, table);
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
        shifts =
        [
            .. table.Rows.Select(row =>
                WindowCells.Of(
                    table,
                    row,
                    table.Find(FleetRoles.ShiftStart),
                    table.Find(FleetRoles.ShiftEnd),
                    table.Find(FleetRoles.Shift)
                )
            ),
        ];
        breaks = new(table);
        Speeds = new(table, options);
        Column? id = table.FindId(FleetRoles.Id);
        Ids =
        [
            .. table.Rows.Select(
                (row, index) => Table.Text(row, id) is { Length: > 0 } text ? text : NumberText.Of(index + 1)
            ),
        ];
    }

    public Table Table => table;

    public UnusedColumns Unused { get; }

    public string[] Ids { get; }

    public FleetSpeeds Speeds { get; }

    public IEnumerable<TimeCell> Moments =>
        shifts.SelectMany(ofRow => ofRow).SelectMany(shift => shift.Given).Concat(breaks.Moments);

    /// <summary>A column is the capacity for a load that the stops lack.</summary>
    public bool HasSpareCapacity { get; }

    /// <summary>One for each row. A row that is not available has no vehicles.</summary>
    public VehicleType[] Types(TableTimes times, Depots depots)
    {
        Column? count = table.Find(FleetRoles.Count);
        var places = new FleetPlaces(table, depots);
        var skills = new SkillColumns(table, FleetRoles.Skills, FleetRoles.Ability);
        HashSet<SheetRow> unavailable = ClosedRows.OfFleet(table);
        OrderedDictionary<string, VehicleType> types = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            double? Number(Role role) => table.Number(row, table.Find(role));
            double? Length(Role role) => times.Length(table, row, table.Find(role));
            double Hourly(Role role) => times.Rate(table, row, table.Find(role), TimeUnit.Hours);
            int? start = places.Start(row, Ids[index]);
            int? stated = count is null ? 1 : table.Whole(row, count);
            var type = new VehicleType(Ids[index])
            {
                Count = unavailable.Contains(row) ? 0 : stated,
                Capacity =
                [
                    .. capacities.Zip(demands, (column, demand) =>
                        table.Capacity(row, column, demand) ?? double.PositiveInfinity
                    ),
                ],
                Start = start,
                End = places.End(row, Ids[index], start),
                Shift = times.Windows(shifts[index]) is [var shift]
                    ? shift
                    : throw table.Error(
                        row,
                        "a vehicle has one shift; give each shift a row of its own, or state a break"
                    ),
                FixedCost = Number(FleetRoles.FixedCost) ?? 0,
                CostPerDistance = Number(FleetRoles.DistanceCost) ?? 1,
                CostPerTravelTime = (Number(FleetRoles.TimeCost) ?? 0) + Hourly(FleetRoles.DrivingHourCost),
                CostPerDuration = Hourly(FleetRoles.HourCost),
                CostPerWorkTime = Hourly(FleetRoles.WorkHourCost),
                Skills = skills.Of(row),
                MaxDuration = Length(FleetRoles.MaxDuration) ?? double.PositiveInfinity,
                MaxTravelTime = Length(FleetRoles.MaxTravelTime) ?? double.PositiveInfinity,
                MaxStops = table.Whole(row, table.Find(FleetRoles.MaxStops)) is int stops and not 0 ? stops : null,
                EndsEmpty = table.YesOrNo(row, table.Find(FleetRoles.EndEmpty)) ?? false,
                MaxDistance = Number(FleetRoles.MaxDistance) ?? double.PositiveInfinity,
            };
            type = breaks.AddTo(type, row, times, demands);
            type = WithReloads(type, row, depots, Length(FleetRoles.ReloadTime));
            string? fault = types.TryAdd(type.Id, type) ? ProblemCheck.Fault(type) : "the id is repeated";
            if (fault is not null)
                throw table.Error(row, $"vehicle {type.Id}: {fault}");
        }

        table.Used.UnionWith(table.With(FleetRoles.Depot));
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

    /// <summary>
    /// A vehicle reloads at its start if the fleet says yes or gives it more than one trip, or else at the depot that
    /// it names.
    /// </summary>
    private VehicleType WithReloads(VehicleType type, SheetRow row, Depots depots, double? reloadTime)
    {
        Column? column = table.Find(FleetRoles.Reload);
        int? most = table.Whole(row, table.Find(FleetRoles.MaxReloads))
            ?? table.Whole(row, table.Find(FleetRoles.MaxTrips)) - 1;
        string word = Table.Text(row, column);
        bool isUnstated = Contents.IsEmpty(Table.Text(row, column));
        bool hasNoPlace = Answers.Of(word) == false || (isUnstated && most is not > 0);
        if (hasNoPlace && type.EndsEmpty)
            throw table.Error(
                row,
                $"vehicle {type.Id} must end empty; name the place to unload at in a column 'reload'"
            );
        if (hasNoPlace || (most <= 0 && !type.EndsEmpty))
            return type;
        bool isAtStart = isUnstated || (Answers.Of(word) == true && depots.LocationOf(word) is null);
        int place = (isAtStart ? type.Start : new FleetPlaces(table, depots).Named(row, FleetRoles.Reload, () => null))
            ?? throw table.Error(row, "the vehicle has no start to reload at; name a depot in a column 'reload'");
        return type with
        {
            ReloadAt = place,
            ReloadTime = reloadTime ?? depots.LoadingTimeAt(place),
            MaxReloads = most < 0 ? 0 : most,
        };
    }
}
