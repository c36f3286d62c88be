using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A dispatcher's table: one row for each stop and each depot.</summary>
internal sealed class StopTable
{
    private const string NoHeader =
        "the format is not recognised: it is not Solomon's, VRPLIB or JSON, "
        + "and no row is a header with columns such as id, x, y, lat, lon or demand";

    private readonly Source source;
    private readonly ReadOptions options;
    private readonly Table table;
    private readonly List<string> ids;
    private readonly Column[] demands;

    private StopTable(Source source, ReadOptions options)
    {
        this.source = source;
        this.options = options;
        table = new(source, StopRoles.All, options, NoHeader);
        if (table.Rows.Count == 0)
            throw source.Error("the table has a header but no rows; even the depot is missing");
        ids = ReadIds();
        demands = table.FindAll(StopRoles.Demand);
    }

    public static bool HasHeader(Source source) =>
        Sheet.FromHeader(source, cells => Table.Score(cells, StopRoles.All)).Any();

    public static ParsedProblem Read(Source source, ReadOptions options) => new StopTable(source, options).Build();

    private static string Headers(Column[] columns) => string.Join(", ", columns.Select(column => column.Quoted));

    private ParsedProblem Build()
    {
        WindowCells[] windows = WindowCells.OfRows(table, StopRoles.Ready, StopRoles.Due, StopRoles.Window);
        Column? service = table.Find(StopRoles.Service);
        var travel = new TableTravel(table, options);
        FleetTable? fleet = options.Fleet is null ? null : new(source.Companion(options.Fleet), options, demands);
        var times = new TableTimes([.. windows, .. fleet?.Shifts ?? []], service, options);
        travel.SettleUnit(times);
        RequireOneDay(times);

        List<Customer> places = ReadPlaces(times, windows, service);
        var depots = new Depots(table, places, travel, options);
        VehicleType[] types = fleet?.Types(times, ids.IndexOf, () => depots.Home) ?? [OneType(depots.Home)];
        types = (options with { Capacity = CapacityInOrderOfLoads() }).Override(source, types);
        depots.Complete(types);
        RequireCapacities(types, places, travel.AlsoMissing(times));
        types = Array.ConvertAll(types, type => WithinOpeningHours(type, places, times.Style));
        Func<Travel> arcs = travel.Read(times, [.. places.Select(place => place.Id)]);
        types = fleet?.InDistanceUnit(types, travel) ?? types;

        table.Describe("columns");
        if (demands.Length > 1)
            source.Notes.Add($"the plan lists the loads in this order: {Headers(demands)}");
        source.Notes.Add(times.Description);
        IEnumerable<Customer> customers = places.Where(place => !depots.All.Contains(place.Location));
        return new(source, "table", () => new(arcs(), customers, types))
        {
            Times = times.Style,
            DepotIds = depots.All.ToDictionary(depot => depot, depot => places[depot].Id),
        };
    }

    private List<string> ReadIds()
    {
        if (table.FindId(StopRoles.Id) is not { } column)
            return [.. table.Rows.Select((_, index) => NumberText.Of(index))];
        Dictionary<string, int> rowOf = [];
        foreach (SheetRow row in table.Rows)
        {
            string id = row[column.Index];
            if (id.Length == 0)
                throw table.Error(row, column, "the id is empty");
            if (!rowOf.TryAdd(id, row.Number))
                throw table.Error(
                    row,
                    column,
                    $"the id {InputException.Quote(id)} is repeated; it is also in row {rowOf[id]}"
                );
        }

        return [.. table.Rows.Select(row => row[column.Index])];
    }

    /// <summary>Every row as a customer, those of depots too.</summary>
    private List<Customer> ReadPlaces(TableTimes times, WindowCells[] windows, Column? service)
    {
        Column? name = table.Find(StopRoles.Name);
        Column? skills = table.Find(StopRoles.Skills);
        Column? prize = table.Find(StopRoles.Prize);
        Column? priority = table.Find(StopRoles.Priority);
        List<Customer> places = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            var stop = new Customer(ids[index], index)
            {
                Name = Table.Text(row, name) is { Length: > 0 } text ? text : null,
                Demand = [.. demands.Select(column => table.Number(row, column) ?? 0)],
                Window = times.Window(windows[index]),
                ServiceTime = times.Length(table, row, service) ?? 0,
                Skills = Table.List(row, skills),
                Prize = table.Number(row, prize),
                Priority = table.Whole(row, priority) ?? 0,
            };
            if (ProblemCheck.Fault(stop) is { } fault)
                throw table.Error(row, $"stop {stop.Id}: {fault}");
            places.Add(stop);
        }

        return places;
    }

    /// <summary>--capacity follows the columns as the user sees them.</summary>
    private IReadOnlyList<double>? CapacityInOrderOfLoads()
    {
        if (options.Capacity is not { } capacity || capacity.Count < demands.Length)
            return options.Capacity;
        Column[] asWritten = Table.AsWritten(demands);
        return
        [
            .. demands.Select(demand => capacity[Array.IndexOf(asWritten, demand)]),
            .. capacity.Skip(demands.Length),
        ];
    }

    private void RequireCapacities(VehicleType[] types, List<Customer> places, string alsoMissing)
    {
        if (types.All(type => type.Capacity.Count >= demands.Length) || !places.Any(place => place.HasDemand))
            return;
        string order =
            demands.Length > 1 ? $" with {demands.Length} values, for {Headers(Table.AsWritten(demands))}" : "";
        throw source.Error(
            $"the stops have demands, but no vehicle capacity is known; give --capacity{order} or --fleet{alsoMissing}"
        );
    }

    private void RequireOneDay(TableTimes times)
    {
        if (times.Style.Day is not null)
            return;
        foreach (Column column in table.With(StopRoles.Day))
        {
            SheetRow[] days =
            [
                .. table.Rows.Where(row => row[column.Index].Length > 0).DistinctBy(row => row[column.Index]).Take(2),
            ];
            if (days is [var first, var other])
                throw table.Error(
                    other,
                    column,
                    $"the day differs from that in row {first.Number}; plan one day at a time, or write each window with its date"
                );
        }
    }

    /// <summary>The fleet of a table that has no --fleet.</summary>
    private VehicleType OneType(int depot)
    {
        Column? countColumn = table.Find(StopRoles.Count);
        int? count = RowWithOnlyValue(countColumn) is { } counted ? table.Whole(counted, countColumn) : null;
        if ((options.Vehicles ?? count) is null)
            source.Notes.Add("as many vehicles are used as needed (--vehicles sets a limit)");
        Column? capacityColumn = table.Find(StopRoles.Capacity);
        double? capacity = RowWithOnlyValue(capacityColumn) is { } row
            ? table.Capacity(row, capacityColumn, demands.FirstOrDefault())
            : null;
        return new("vehicle")
        {
            Start = depot,
            End = depot,
            Count = count,
            Capacity = capacity is double most ? [most] : [],
        };
    }

    private SheetRow? RowWithOnlyValue(Column? column)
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
        double start = type.Start is int from
            ? Math.Max(type.Shift.Start, places[from].Window.Start) + places[from].ServiceTime
            : type.Shift.Start;
        double end = type.End is int to ? Math.Min(type.Shift.End, places[to].Window.End) : type.Shift.End;
        if (start > end)
            throw source.Error(
                $"vehicle {type.Id} cannot leave before {style.Format(start)}, but must be back by {style.Format(end)}"
            );
        return type with { Shift = new(start, end) };
    }
}
