using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A dispatcher's table, with one row for each stop and each depot, and the files that belong to it.</summary>
internal sealed class StopTable
{
    private readonly Source source;
    private readonly ReadOptions options;
    private readonly StopRows stops;
    private readonly Table table;
    private readonly StopRows? depotFile;
    private readonly FleetTable? fleet;
    private readonly TrafficTable? traffic;

    private StopTable(Source source, ReadOptions options)
    {
        this.source = source;
        this.options = options;
        table = new(source, StopRoles.All, options);
        Table? vehicles = options.Fleet is null ? null : new(source.Companion(options.Fleet), FleetRoles.All, options);
        if (vehicles is not null)
        {
            CapacityColumns.ConfirmLoads(table, vehicles);
            SkillColumns.Match(table, vehicles);
        }

        stops = new(table, options);
        if (
            options.Depot is { } depot
            && !table.Rows.Exists(row => row.Cells.Contains(depot))
            && source.HasCompanion(depot)
        )
            depotFile = new(new(source.Companion(depot), StopRoles.All, options, scope: "depots"), options);
        if (vehicles is not null)
            fleet = new(vehicles, options, stops);
        if (options.Traffic is not null)
            traffic = new(source.Companion(options.Traffic), options);
        GivenColumns.Check(
            options,
            [.. new[] { table, depotFile?.Table, fleet?.Table, traffic?.Table }.OfType<Table>()]
        );
    }

    public static bool HasHeader(Source source) =>
        Sheet.FromHeader(source, new HeaderMatcher(StopRoles.All).Score).Any();

    public static ParsedProblem Read(Source source, ReadOptions options) => new StopTable(source, options).Build();

    private ParsedProblem Build()
    {
        stops.Times.FindTimesOf(fleet?.Ids ?? []);
        var unused = new UnusedColumns(table);
        if (fleet is not null)
            unused.QuestionTimesOfUnknownTypes();
        unused.QuestionStops();
        var travel = new TableTravel(
            table,
            depotFile?.Table,
            options with
            {
                Speed = fleet?.Speeds.Fastest ?? options.Speed,
            }
        );
        TimeCell[] moments = [.. stops.Times.Moments, .. depotFile?.Times.Moments ?? [], .. fleet?.Moments ?? []];
        var news = new DayNews(stops, fleet);
        var times = new TableTimes(
            [.. moments, .. news.Moments, .. traffic?.Moments ?? []],
            stops.Times.Service,
            options,
            prefersClock: travel.Timed.HaveClockTimes
        );
        travel.SettleUnit(times);

        List<Customer> places = ReadPlaces(times);
        UndatedTimes.Question(moments, times, places);
        var depots = new Depots(stops, depotFile, places, travel, options);
        var capacities = new Capacities(table, stops.Demands, places);
        VehicleType[] types = fleet?.Types(times, depots) ?? [OneType(depots.Home)];
        types = (options with { Capacity = capacities.InOrderOfLoads(options) }).Override(source, types);
        depots.Complete(types);
        capacities.Check(types, unused, fleet);
        types = Array.ConvertAll(types, type => WithinOpeningHours(type, places, times.Style));
        if (options.Now is null)
            types = Array.ConvertAll(types, type => news.BeforeTheDay(type, times));
        types = traffic?.AddTo(types, times) ?? types;
        Func<Travel> arcs = travel.Read(times, places, timeMatters: TimeMatters(places, types));
        if (travel.LacksSpeed)
            fleet?.Unused.QuestionSpeed();
        if (travel.UsesRouter)
            fleet?.Speeds.QuestionRoads(fleet.Ids);
        types = fleet?.InDistanceUnit(types, travel) ?? types;
        types = fleet?.Speeds.AddTo(
            types,
            path => travel.ReadOwn(path, times, places),
            profile => travel.OfProfile(profile, times, places)
        )
            ?? types;
        types = Array.ConvertAll(types, type =>
            stops.Times.TypesNamed.Contains(type.Id) ? type with { Category = type.Id } : type
        );

        CarryText(places, types);
        if (stops.Demands.Length > 1)
            source.Notes.Add(
                $"the plan lists the loads in this order: {string.Join(", ", stops.Demands.Select(column => column.Quoted))}"
            );
        source.Notes.Add(times.Description);
        IEnumerable<Customer> customers = places.Where(place =>
            !depots.All.Contains(place.Location) && !stops.IsClosed(place.Location)
        );
        if (places.Exists(place => place.SetupTime > 0 || place.SetupTimes.Count > 0))
            customers = travel.AtSharedLocations(customers);
        return new(source, "table", () => ProblemOf(arcs(), customers, types))
        {
            Times = times.Style with { Unit = times.Unit },
            Replan = options.Now is { } now
                ? news.At(now, times, [.. customers.Select(customer => customer.Id)])
                : null,
            ClosedIds = stops.ClosedIds,
            DistanceUnit = travel.Unit?.Symbol ?? "",
            DepotFields = depots.All.ToDictionary(depot => depot, depot => places[depot].Fields),
            DepotIds = depots.All.ToDictionary(depot => depot, depot => places[depot].Id),
            LoadUnits = Array.ConvertAll(stops.Demands, column => column.Unit),
            LoadNames = Array.ConvertAll(stops.Demands, column => column.Header),
        };
    }

    private Problem ProblemOf(Travel travel, IEnumerable<Customer> customers, VehicleType[] types)
    {
        ILookup<string, string> names = types.ToLookup(
            type => type.Id,
            type => type.Id,
            StringComparer.OrdinalIgnoreCase
        );
        try
        {
            return new(travel, customers.Select(stop => options.Override(StopTies.WithNamesOf(names, stop))), types);
        }
        catch (ProblemException fault) when (fault.Customers.Length > 0)
        {
            throw stops.Refusal(fault);
        }
    }

    /// <summary>Accounts for the columns of each table, and gives each place and vehicle type the text of its row.</summary>
    private void CarryText(List<Customer> places, VehicleType[] types)
    {
        var ofStops = new ColumnAccount(table, "columns");
        foreach (var (index, row) in table.Rows.Index())
            places[index] = places[index] with { Fields = ofStops.FieldsOf(row) };
        if (depotFile is not null)
        {
            var ofDepots = new ColumnAccount(depotFile.Table, "depot columns");
            foreach (var (index, row) in depotFile.Table.Rows.Index())
                places[table.Rows.Count + index] = places[table.Rows.Count + index] with
                {
                    Fields = ofDepots.FieldsOf(row),
                };
        }

        if (fleet is null)
            return;
        var ofFleet = new ColumnAccount(fleet.Table, "fleet columns");
        foreach (var (index, row) in fleet.Table.Rows.Index())
            types[index] = types[index] with { Fields = ofFleet.FieldsOf(row) };
    }

    private static bool TimeMatters(List<Customer> places, VehicleType[] types) =>
        places.Exists(place => place.Window != TimeWindow.Always)
        || types.Any(type =>
            double.IsFinite(Math.Min(type.Shift.End, type.MaxDuration)) || type.EarnsBreaks || type.Traffic.Count > 0
        );

    /// <summary>Every row as a customer, those of depots too.</summary>
    private List<Customer> ReadPlaces(TableTimes times)
    {
        List<Customer> places = [.. stops.Places(times, firstLocation: 0)];
        foreach (var (index, depot) in (depotFile?.Places(times, places.Count) ?? []).Index())
        {
            // The two files often count from 1 each.
            bool isTaken = depotFile!.IdColumn is null || stops.Ids.Contains(depot.Id);
            string id = isTaken ? $"depot {depot.Id}" : depot.Id;
            if (depot.HasLoad)
                throw depotFile.Table.Error(depotFile.Table.Rows[index], $"{depot.Id} is a depot, but it has a demand");
            places.Add(depot with { Id = id, Demand = [] });
        }

        return places;
    }

    /// <summary>The fleet of a table that has no --fleet.</summary>
    private VehicleType OneType(int depot)
    {
        Table home =
            depotFile is { } own && (own.Table.States(StopRoles.Count) || own.Table.States(StopRoles.Capacity))
                ? own.Table
                : table;
        Column? countColumn = home.Find(StopRoles.Count);
        int? count = RowWithOnlyValue(home, countColumn) is { } counted ? home.Whole(counted, countColumn) : null;
        if ((options.Vehicles ?? count) is null)
            source.Notes.Add("as many vehicles are used as needed (--vehicles sets a limit)");
        Column? capacityColumn = home.Find(StopRoles.Capacity);
        double? capacity = RowWithOnlyValue(home, capacityColumn) is { } row
            ? home.Capacity(row, capacityColumn, stops.Demands.FirstOrDefault())
            : null;
        return new("vehicle")
        {
            Start = depot,
            End = depot,
            Count = count,
            Capacity = capacity is double most ? [most] : [],
        };
    }

    private static SheetRow? RowWithOnlyValue(Table table, Column? column)
    {
        SheetRow[] rows =
        [
            .. table
                .Rows.Where(row => table.Number(row, column) is not (null or 0))
                .DistinctBy(row => table.Number(row, column)),
        ];
        if (rows is [var first, var other, ..])
            throw table.Error(
                other,
                column!,
                $"the {column!.Role!.Meaning} differs from that in row {first.Number}; for several vehicle types give --fleet"
            );
        return rows.FirstOrDefault();
    }

    /// <summary>A vehicle loads for its start's service time once that opens, and must reach its end before that closes.</summary>
    private VehicleType WithinOpeningHours(VehicleType type, List<Customer> places, TimeStyle style)
    {
        foreach (
            int depot in new[] { type.Start, type.End, type.ReloadAt }
                .OfType<int>()
                .Where(depot => places[depot].LaterWindows.Count > 0)
        )
            throw source.Error(
                $"the depot {places[depot].Id} has several windows, and may have one; state the gap as a break of its vehicles"
            );
        double start = type.Start is int from
            ? Math.Max(type.Shift.Start, places[from].Window.Start) + places[from].ServiceTime
            : type.Shift.Start;
        double end = type.End is int to ? Math.Min(type.Shift.End, places[to].Window.End) : type.Shift.End;
        if (start > end)
            throw source.Error(
                $"vehicle {type.Id} cannot leave before {style.Format(start)}, but must be back by {style.Format(end)}"
            );
        if (type.ReloadAt is int place && (places[place].Window.Start > start || places[place].Window.End < end))
            throw source.Error(
                $"vehicle {type.Id} reloads at {places[place].Id}, which is not open for its whole shift; "
                    + "widen the one, or shorten the other"
            );
        return type with { Shift = new(start, end) };
    }
}
