using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The table of --fleet: one row for each vehicle type.</summary>
internal sealed class FleetTable
{
    private static readonly Role Id = new("id", "id vehicleid vehicletype type vehicle name") { Repeats = true };
    private static readonly Role Count = new("count", "count number vehicles available quantity qty");
    private static readonly Role Capacity = new("capacity", "capacity maxload payload") { Repeats = true };
    private static readonly Role Depot = new("depot", "depot depotid base");
    private static readonly Role Start = new("start", "start startdepot startid startlocation origin");
    private static readonly Role End = new("end", "end enddepot endid endlocation destination");
    private static readonly Role Returns = new("choice to return", "return returns roundtrip returntodepot");
    private static readonly Role ShiftStart = new("start of the shift", "shiftstart starttime earliest earlieststart ready readytime from twstart");
    private static readonly Role ShiftEnd = new("end of the shift", "shiftend endtime latest latestend due duetime duedate to until twend");
    private static readonly Role Shift = new("shift", "shift timewindow workinghours");
    private static readonly Role FixedCost = new("fixed cost", "fixedcost fixed");
    private static readonly Role DistanceCost = new("cost per distance", "costperdistance costperkm costper costpermile distancecost unitdistancecost variablecost");
    private static readonly Role TimeCost = new("cost per unit of driving time", "costpertraveltime");
    private static readonly Role Skills = new("skills", "skills skill");
    private static readonly Role MaxDuration = new("longest duration", "maxduration maxrouteduration maxtime longestduration");
    private static readonly Role MaxDistance = new("longest distance", "maxdistance maxroutedistance maxkm range longestdistance");
    private static readonly Role[] Roles =
    [
        Id, Count, Capacity, Depot, Start, End, Returns, ShiftStart, ShiftEnd, Shift, FixedCost, DistanceCost, TimeCost, Skills, MaxDuration, MaxDistance,
        new("breaks", "break breaks breakstart breakend breakduration") { Refused = true },
        new("reloads", "reload reloads maxreloads trips maxtrips") { Refused = true },
        new("speeds for each vehicle", "speed speedfactor") { Refused = true },
        new("limits on the number of stops", "maxstops maxtasks") { Refused = true },
        new("costs for working time", "costperhour hourlycost") { Refused = true },
        new("coordinates in a fleet (name a row of the table of stops as the depot)", "x y lat latitude lon lng longitude") { Refused = true, Foreign = true },
    ];

    private readonly Table table;
    private readonly Column[] demands;
    private readonly Column[] capacities;

    /// <summary>Each demand column of the stops gets the capacity column that names it, or else the next plain one.</summary>
    public FleetTable(Source source, ReadOptions options, Column[] demands)
    {
        this.demands = demands;
        table = new(source, Roles, options, "no row is a header of a fleet, with columns such as type, count and capacity");
        if (table.Rows.Count == 0)
            throw source.Error("the fleet has no vehicle");

        // A footnote would otherwise become a vehicle type without any limit.
        if (table.Rows.Find(row => row.Cells.Length == 1 || row[0].ToUpperInvariant() is "TOTAL" or "SUM") is { } stray)
            throw table.Error(stray, $"{InputException.Quote(stray[0])} looks like a note or a total, not a vehicle type; remove the row, or complete it");
        Column? Named(Column demand) => Array.Find(table.Columns, column => column.Role == Capacity ? demands.Length > 1 && column.Unit.Length > 0 && (column.Unit == demand.Unit || column.Unit == demand.Key || SameKind(column, demand))
            : column.Role is null && column.Key.Replace("capacity", "", StringComparison.Ordinal).Replace("max", "", StringComparison.Ordinal) == demand.Key);
        Column?[] named = Array.ConvertAll(demands, Named);
        Column[] plain = [.. Table.AsWritten(Array.FindAll(table.Columns, column => column.Role == Capacity)).Except(named.OfType<Column>())];
        Column[] unnamed = [.. Table.AsWritten(demands).Where(demand => Named(demand) is null)];
        capacities = options.Capacity is not null ? [] : [.. demands.Select((demand, index) => named[index]
            ?? Array.Find(plain, column => demands.Length == 1 && SameKind(column, demand)) ?? plain.ElementAtOrDefault(Array.IndexOf(unnamed, demand))
            ?? throw source.Error($"no column gives the capacity for {InputException.Quote(demand.Header)}; name one 'capacity {demand.Key}'"))];
        table.Used.UnionWith(capacities);
        if (capacities.Length > 1)
            source.Notes.Add("capacities: " + string.Join(", ", capacities.Zip(demands, (capacity, demand) => $"{InputException.Quote(capacity.Header)} holds {InputException.Quote(demand.Header)}")));
        Column? start = table.Find(ShiftStart), end = table.Find(ShiftEnd), both = table.Find(Shift);
        Shifts = [.. table.Rows.Select(row => TableTimes.Ends(table, row, start, end, both))];
    }

    public TimeCell?[][] Shifts { get; }

    public VehicleType[] Types(TableTimes times, Func<string, int> locationOf, Lazy<int> home)
    {
        Column? id = table.FindId(Id), count = table.Find(Count), depot = table.Find(Depot), start = table.Find(Start), end = table.Find(End), returns = table.Find(Returns);
        Column? fixedCost = table.Find(FixedCost), distanceCost = table.Find(DistanceCost), timeCost = table.Find(TimeCost);
        Column? skills = table.Find(Skills), duration = table.Find(MaxDuration), distance = table.Find(MaxDistance);
        int? Place(SheetRow row, Column? column, Func<int?> otherwise) => Table.Text(row, column) switch
        {
            "" => otherwise(),
            var text when locationOf(text) is var location and >= 0 => location,
            var text when text.ToUpperInvariant() is "NONE" or "OPEN" or "-" => null,
            var text => throw table.Error(row, column!, $"the table of stops has no id {InputException.Quote(text)}{(text.Contains(':', StringComparison.Ordinal) ? "; working hours go under 'shift start' and 'shift end'" : "")}"),
        };

        HashSet<string> ids = [];
        VehicleType[] types = [.. table.Rows.Select((row, index) =>
        {
            int? from = Place(row, start, () => Place(row, depot, () => home.Value));
            var type = new VehicleType(Table.Text(row, id) is { Length: > 0 } text ? text : Figure.Of(index + 1))
            {
                Count = count is null ? 1 : table.Whole(row, count),
                Capacity = [.. capacities.Zip(demands, (column, demand) => table.Capacity(row, column, demand) ?? double.PositiveInfinity)],
                Start = from,
                End = Table.Text(row, returns).ToUpperInvariant() switch
                {
                    "NO" or "N" or "FALSE" or "0" => null,
                    "" or "YES" or "Y" or "TRUE" or "1" => Place(row, end, () => Place(row, depot, () => from)),
                    _ => throw table.Error(row, returns!, "yes or no is expected"),
                },
                Shift = times.Window(Shifts[index]),
                FixedCost = table.Number(row, fixedCost) ?? 0,
                CostPerDistance = table.Number(row, distanceCost) ?? 1,
                CostPerTravelTime = table.Number(row, timeCost) ?? 0,
                Skills = Table.List(row, skills),
                MaxDuration = times.Length(table, row, duration) ?? double.PositiveInfinity,
                MaxDistance = table.Number(row, distance) ?? double.PositiveInfinity,
            };
            return (ids.Add(type.Id) ? ProblemCheck.Fault(type) : "the id is repeated") is { } fault ? throw table.Error(row, $"vehicle {type.Id}: {fault}") : type;
        })];
        table.Describe("fleet columns");
        if (count is null)
            table.Source.Notes.Add("the fleet has no count column, so each row is one vehicle");
        return types;
    }

    /// <summary>Restates the costs and limits whose headers name a unit in that of the arcs.</summary>
    public VehicleType[] InDistanceUnit(VehicleType[] types, TableTravel travel)
    {
        Column? cost = table.Find(DistanceCost), limit = table.Find(MaxDistance);
        if (!travel.HasDistances && table.Rows.Find(row => Table.Text(row, limit).Length > 0) is { } limited)
            throw table.Error(limited, limit!, "a longest distance needs distances, and --matrix gives only durations");
        foreach (Column? column in new[] { cost, limit }.Where(column => travel.Unit is null && Measure.Of(column) is not null))
            table.Source.Notes.Add($"{InputException.Quote(column!.Header)} is applied to {(travel.HasDistances ? "the distances as they are, whose unit is not stated" : "the driving times, as there are no distances")}");
        return Array.ConvertAll(types, type => type with
        {
            CostPerDistance = Measure.Convert(type.CostPerDistance, travel.Unit, Measure.Of(cost)),
            MaxDistance = Measure.Convert(type.MaxDistance, Measure.Of(limit), travel.Unit),
        });
    }

    private static bool SameKind(Column capacity, Column demand) => Measure.Of(capacity) is { } own && own.Kind == Measure.Of(demand)?.Kind;
}
