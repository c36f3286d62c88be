using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A dispatcher's table: one row for each stop and each depot.</summary>
internal sealed class StopTable
{
    public static readonly Role X = new("x coordinate", "x xcoord xcoordinate coordx xpos easting");
    public static readonly Role Y = new("y coordinate", "y ycoord ycoordinate coordy ypos northing");
    public static readonly Role Latitude = new("latitude", "lat latitude latitud breitengrad");
    public static readonly Role Longitude = new("longitude", "lon lng long longitude longitud längengrad");
    private static readonly Role Id = new("id", "id stopid customerid custid custno customerno customernumber orderid jobid nodeid locationid no nr number stop customer order job node code ref") { Repeats = true };
    private static readonly Role Name = new("name", "name customername stopname company label description address") { Repeats = true };
    private static readonly Role Demand = new("demand", "demand load quantity qty amount delivery weight kg volume m3 pallets parcels packages boxes units demanda menge gewicht totalweight grossweight orderweight totalvolume totalquantity") { Repeats = true };
    private static readonly Role Ready = new("start of the window", "readytime ready earliest earliesttime earliestarrival twstart twfrom twopen twearly windowstart windowfrom windowopen timewindowstart timewindowfrom timefrom starttime start from open opens opening opentime openingtime notbefore earliestdelivery deliverfrom deliveryfrom deliverafter deliverystart");
    private static readonly Role Due = new("end of the window", "duedate duetime due latest latesttime latestarrival twend twto twclose twlate windowend windowto windowclose timewindowend timewindowto timeto endtime end to until close closes closing closetime closingtime deadline notafter latestdelivery deliverby deliveryto deliverbefore deliveryend");
    private static readonly Role Window = new("window", "timewindow window tw deliverywindow openinghours");
    private static readonly Role Service = new("service time", "servicetime service serviceduration duration stoptime stopduration dwell dwelltime unloadtime unloadingtime");
    private static readonly Role Skills = new("skills", "skills skill requiredskills requires");
    private static readonly Role Prize = new("prize", "prize reward profit");
    private static readonly Role Priority = new("priority", "priority");
    private static readonly Role Capacity = new("vehicle capacity", "capacity vehiclecapacity");
    private static readonly Role Count = new("number of vehicles", "vehicles numberofvehicles numvehicles vehiclecount");
    private static readonly Role Kind = new("kind of row", "type kind role isdepot depot") { Repeats = true };
    private static readonly Role Day = new("day", "date deliverydate deliveryday") { Repeats = true };
    private static readonly Role[] Roles =
    [
        Id, Name, X, Y, Latitude, Longitude, Demand, Ready, Due, Window, Service, Skills, Prize, Priority, Capacity, Count, Kind, Day,
        new("pickups and paired stops", "pickup pickups pickupid pickupindex deliveryindex pickupquantity pair pairid") { Refused = true },
        new("several windows", "ready2 due2 readytime2 duetime2 duedate2 start2 end2 open2 close2 twstart2 twend2 tw2start tw2end window2 timewindow2 windowstart2 windowend2") { Refused = true },
        new("soft windows", "softwindow latepenalty latenesspenalty") { Refused = true },
        new("release times", "release releasetime") { Refused = true },
        new("stops tied to a vehicle by name (use skills)", "vehicle vehicleid allowedvehicles") { Refused = true },
    ];

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Column? name;

    private StopTable(Source source, ReadOptions options)
    {
        this.options = options;
        table = new(source, Roles, options, "the format is not recognised: it is not Solomon's, VRPLIB or JSON, and no row is a header with columns such as id, x, y, lat, lon or demand");
        if (table.Rows.Count == 0)
            throw source.Error("the table has a header but no rows; even the depot is missing");
        Column? id = table.FindId(Id);
        name = table.Find(Name);
        Ids = [.. table.Rows.Select((row, index) => id is null ? Figure.Of(index) : row[id.Index])];
        Dictionary<string, int> seen = [];
        foreach (var (row, text) in table.Rows.Zip(Ids))
        {
            if (text.Length == 0 || !seen.TryAdd(text, row.Number))
                throw table.Error(row, id!, text.Length == 0 ? "the id is empty" : $"the id {InputException.Quote(text)} is repeated; it is also in row {seen[text]}");
        }
    }

    private List<string> Ids { get; }

    public static bool HasHeader(Source source) => Sheet.FromHeader(source, cells => Table.Score(cells, Roles)).Any();

    public static ProblemFile Read(Source source, ReadOptions options) => new StopTable(source, options).Build();

    private static string Headers(Column[] columns) => string.Join(", ", columns.Select(column => InputException.Quote(column.Header)));

    /// <summary>--capacity follows the columns as the user sees them.</summary>
    private static double[]? InOrderOfLoads(double[]? capacity, Column[] demands) => capacity is null || capacity.Length < demands.Length ? capacity
        : [.. demands.Select(demand => capacity[Array.IndexOf(Table.AsWritten(demands), demand)]), .. capacity[demands.Length..]];

    private ProblemFile Build()
    {
        Source source = table.Source;
        Column[] demands = table.FindAll(Demand);
        Column? ready = table.Find(Ready), due = table.Find(Due), window = table.Find(Window), service = table.Find(Service);
        Column? skills = table.Find(Skills), prize = table.Find(Prize), priority = table.Find(Priority);
        var travel = new TableTravel(table, options);
        FleetTable? fleet = options.Fleet is null ? null : new(source.Companion(options.Fleet), options, demands);
        TimeCell?[][] ends = [.. table.Rows.Select(row => TableTimes.Ends(table, row, ready, due, window))];
        var times = new TableTimes([.. ends.Concat(fleet?.Shifts ?? []).SelectMany(pair => pair).OfType<TimeCell>()], service is null ? [] : [service], options);
        travel.SettleUnit(times);
        RequireOneDay(times);

        List<Customer> places = [.. table.Rows.Select((row, index) =>
        {
            var stop = new Customer(Ids[index], index)
            {
                Name = Table.Text(row, name) is { Length: > 0 } text ? text : null,
                Demand = [.. demands.Select(column => table.Number(row, column) ?? 0)],
                Window = times.Window(ends[index]),
                ServiceTime = times.Length(table, row, service) ?? 0,
                Skills = Table.List(row, skills),
                Prize = table.Number(row, prize),
                Priority = table.Whole(row, priority) ?? 0,
            };
            return ProblemCheck.Fault(stop) is { } fault ? throw table.Error(row, $"stop {stop.Id}: {fault}") : stop;
        })];

        HashSet<int> depots = MarkedDepots(places);
        var home = new Lazy<int>(() => Depot(places, depots, travel));
        ReadOptions given = options with { Capacity = InOrderOfLoads(options.Capacity, demands) };
        VehicleType[] types = given.Override(source, fleet?.Types(times, id => Ids.IndexOf(id), home) ?? [OneType(home.Value, demands.FirstOrDefault())]);
        depots.UnionWith(types.SelectMany(type => new[] { type.Start, type.End }).OfType<int>());
        foreach (int depot in depots.Where(depot => places[depot].Demand.Any(amount => amount > 0)))
            throw table.Error(table.Rows[depot], $"{places[depot].Id} is a depot, but it has a demand");
        RequireFreeChoiceOfDepot(depots, places);
        if (types.Any(type => type.Capacity.Count < demands.Length) && places.Any(place => place.Demand.Any(amount => amount > 0)))
        {
            string order = demands.Length > 1 ? $" with {demands.Length} values, for {Headers(Table.AsWritten(demands))}" : "";
            throw source.Error($"the stops have demands, but no vehicle capacity is known; give --capacity{order} or --fleet{travel.AlsoMissing(times)}");
        }

        types = Array.ConvertAll(types, type => WithinOpeningHours(type, places, times.Style));
        Func<Travel> arcs = travel.Read(times, [.. places.Select(place => place.Id)]);
        types = fleet?.InDistanceUnit(types, travel) ?? types;
        table.Describe("columns");
        if (demands.Length > 1)
            source.Notes.Add($"the plan lists the loads in this order: {Headers(demands)}");
        source.Notes.Add(times.Description);
        return new(source, "table", () => new(arcs(), places.Where(place => !depots.Contains(place.Location)), types))
        {
            Times = times.Style,
            DepotIds = depots.ToDictionary(depot => depot, depot => places[depot].Id),
        };
    }

    private void RequireOneDay(TableTimes times)
    {
        foreach (Column column in table.Columns.Where(column => column.Role == Day && times.Style.Day is null))
        {
            if (table.Rows.Where(row => row[column.Index].Length > 0).DistinctBy(row => row[column.Index]).Take(2).ToArray() is [var first, var other])
                throw table.Error(other, column, $"the day differs from that in row {first.Number}; plan one day at a time, or write each window with its date");
        }
    }

    private void RequireFreeChoiceOfDepot(HashSet<int> depots, List<Customer> places)
    {
        HashSet<string?> names = [.. depots.SelectMany(depot => new[] { places[depot].Id, places[depot].Name })];
        foreach (Column column in table.Columns.Where(column => column.Key == "depot" && depots.Count > 1 && !IsFlag(column)))
        {
            if (table.Rows.Where((row, index) => !depots.Contains(index) && names.Contains(row[column.Index])).FirstOrDefault() is { } tied)
                throw table.Error(tied, column, "stops tied to a depot by name are not supported; give the stop and the depot's vehicles a skill");
        }
    }

    private bool IsFlag(Column column) => table.Rows.TrueForAll(row => row[column.Index].ToUpperInvariant() is "" or "0" or "FALSE" or "NO" or "1" or "TRUE" or "YES" or "X");

    private HashSet<int> MarkedDepots(List<Customer> places)
    {
        Column? kind = table.Find(Kind);
        Column[] kinds = Array.FindAll(table.Columns, column => column.Role == Kind);
        bool flagged = kind?.Key == "isdepot" || (kind?.Key == "depot" && table.Rows.Any(other => other[kind.Index].ToUpperInvariant() is "" or "0" or "FALSE" or "NO"));
        HashSet<int> depots = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            string text = Table.Text(row, kind).ToUpperInvariant();
            foreach (Column column in kinds.Where(column => string.Concat(row[column.Index].ToUpperInvariant().Where(char.IsLetter)) is "PICKUP" or "PICKUPS" or "COLLECT" or "COLLECTION" or "BACKHAUL" or "BREAK" or "RELOAD"))
                throw table.Error(row, column, $"a stop of type {InputException.Quote(row[column.Index])} is not supported");
            if (text is "DEPOT" or "WAREHOUSE" && kind?.Key != "depot" || (flagged && text is "1" or "TRUE" or "YES" or "X") || places[index].Id.Equals("depot", StringComparison.OrdinalIgnoreCase) || string.Equals(places[index].Name, "depot", StringComparison.OrdinalIgnoreCase))
                depots.Add(index);
        }

        if (kind is not null && depots.Count == 0)
            table.Used.Remove(kind);
        return depots;
    }

    /// <summary>The depot of vehicles that name none. Coordinates given by --depot become one more place.</summary>
    private int Depot(List<Customer> places, HashSet<int> marked, TableTravel travel)
    {
        if (options.Depot is { } wanted)
        {
            if ((places.Find(place => place.Id == wanted) ?? places.Find(place => place.Name == wanted)) is { } named)
                return named.Location;
            travel.AddDepot(wanted);
            places.Add(new("depot", places.Count));
            return places.Count - 1;
        }

        if (marked.Count > 1)
            throw table.Source.Error($"{marked.Count} rows are depots; give --depot for one of them, or --fleet with each vehicle's depot");
        int depot = marked.Count == 1 ? marked.First() : Math.Max(0, Ids.IndexOf("0"));
        if (marked.Count == 0 && places[depot].Demand.Any(amount => amount > 0))
            throw table.Source.Error("no row is marked as the depot, and the first has a demand; give --depot with the depot's id or its coordinates");
        table.Source.Notes.Add($"the depot is {InputException.Quote(places[depot].Id)}, in row {table.Rows[depot].Number} (--depot changes that)");
        return depot;
    }

    private VehicleType OneType(int depot, Column? demand)
    {
        double? Single(Role role)
        {
            Column? column = table.Find(role);
            SheetRow[] rows = [.. table.Rows.Where(row => table.Number(row, column) is not (null or 0)).DistinctBy(row => table.Number(row, column))];
            return rows.Length > 1 ? throw table.Error(rows[1], column!, $"the {role.Meaning} differs from that in row {rows[0].Number}; for several vehicle types give --fleet")
                : rows.Length == 0 ? null : role == Count ? table.Whole(rows[0], column) : table.Capacity(rows[0], column, demand);
        }

        int? count = (int?)Single(Count);
        if ((options.Vehicles ?? count) is null)
            table.Source.Notes.Add("as many vehicles are used as needed (--vehicles sets a limit)");
        return new("vehicle") { Start = depot, End = depot, Count = count, Capacity = Single(Capacity) is double most ? [most] : [] };
    }

    /// <summary>A vehicle loads for its start's service time once that opens, and must reach its end before that closes.</summary>
    private VehicleType WithinOpeningHours(VehicleType type, List<Customer> places, TimeStyle style)
    {
        double start = type.Start is int from ? Math.Max(type.Shift.Start, places[from].Window.Start) + places[from].ServiceTime : type.Shift.Start;
        double end = type.End is int to ? Math.Min(type.Shift.End, places[to].Window.End) : type.Shift.End;
        return start <= end ? type with { Shift = new(start, end) }
            : throw table.Source.Error($"vehicle {type.Id} cannot leave before {style.Format(start)}, but must be back by {style.Format(end)}");
    }
}
