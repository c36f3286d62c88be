using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>A stop as a plan file names it, and where in the file it stands. A reload has no id.</summary>
internal readonly record struct PlannedCall(string Place, string? Id);

/// <summary>
/// Reads a plan in any format, and resolves its ids. Yesterday's plan is read leniently: what today's problem lacks is
/// left out and noted.
/// </summary>
internal sealed class PlanReader(Source source, ParsedProblem file, bool lenient)
{
    private readonly Dictionary<string, int> customers = file
        .Problem.Customers.Index()
        .ToDictionary(each => each.Item.Id, each => each.Index);
    private readonly Dictionary<string, int> types = file
        .Problem.VehicleTypes.Index()
        .ToDictionary(each => each.Item.Id, each => each.Index);
    private readonly List<string> dropped = [];
    private readonly List<(string Id, string? Vehicle)> leftOut = [];
    private readonly Dictionary<string, int> uses = [];

    public ParsedProblem File => file;

    /// <summary>A stored plan may have the customers' names as ids, where the table's order numbers now are.</summary>
    private ILookup<string?, int> ByName =>
        field ??= file.Problem.Customers.Index().ToLookup(each => each.Item.Name, each => each.Index);

    /// <summary>If no vehicle has a place to reload, a depot in a plan's list is passed over.</summary>
    public bool KnowsReloads { get; } = file.Problem.VehicleTypes.Any(type => type.ReloadAt is not null);

    public static Plan Read(Source source, ParsedProblem file, bool lenient) => Read(source, file, lenient, out _);

    /// <summary>Also gives the stops that are left out, each with its vehicle.</summary>
    public static Plan Read(
        Source source,
        ParsedProblem file,
        bool lenient,
        out List<(string Id, string? Vehicle)> leftOut
    )
    {
        source.RequireAtMost(Limits.TableBytes);
        source = source.Unwrapped();
        var reader = new PlanReader(source, file, lenient);
        Plan plan = source.IsJson
            ? JsonField.Read(source, root => JsonPlan.Read(root, reader))
            : CsvPlanReader.Read(source, reader) ?? SolFormat.Read(source, reader);
        if (reader.dropped.Count > 0)
        {
            string some = string.Join(", ", reader.dropped.Take(5)) + (reader.dropped.Count > 5 ? ", ..." : "");
            source.Notes.Add(
                $"{source.Name} names {reader.dropped.Count} that the problem lacks, and they are left out: {some}"
            );
        }
        leftOut = reader.leftOut;
        return plan;
    }

    /// <summary>A route from ids. Without a known vehicle it is empty, unless there is only one type to choose.</summary>
    public Route Route(string place, string? vehicle, IEnumerable<PlannedCall> stops)
    {
        int type = types.Count == 1 ? 0 : TypeOf(vehicle ?? "");
        if (type < 0)
        {
            RefuseOrDrop(place, "vehicle", vehicle ?? "");
            leftOut.AddRange(stops.Select(stop => stop.Id).OfType<string>().Select(id => (id, vehicle)));
            return new([]);
        }

        List<int> visits = [];
        foreach (var stop in stops)
        {
            if (stop.Id is null)
                visits.Add(GgaFast.Route.Reload);
            else if (customers.TryGetValue(stop.Id, out int customer))
                visits.Add(customer);
            else if (ByName[stop.Id].ToArray() is [int named])
                visits.Add(named);
            else if (!file.DepotIds.ContainsValue(stop.Id))
                DropStop(stop.Place, stop.Id, file.Problem.VehicleTypes[type].Id);
            else if (KnowsReloads)
                visits.Add(GgaFast.Route.Reload);
        }

        return GgaFast.Route.OfCalls(visits, type);
    }

    /// <summary>Where a VROOM request gives several vehicles one id, each route takes the next of them.</summary>
    private int TypeOf(string vehicle)
    {
        int use = uses[vehicle] = uses.GetValueOrDefault(vehicle) + 1;
        return types.GetValueOrDefault(
            VroomRequest.VehicleId(vehicle, file.Vroom is null ? 1 : use),
            types.GetValueOrDefault(vehicle, types.GetValueOrDefault(VehicleType.FamilyOf(vehicle), TypeInRow(vehicle)))
        );
    }

    /// <summary>A stored plan may name a fleet's rows by number, if their names were not read then. -1 if this is none.</summary>
    private int TypeInRow(string vehicle)
    {
        bool hasNumbersAsIds = types.Keys.Any(id => int.TryParse(id, out _));
        return
            file.Format == "table"
            && !hasNumbersAsIds
            && int.TryParse(vehicle, out int row)
            && row >= 1
            && row <= types.Count
            ? row - 1
            : -1;
    }

    /// <summary>Deals with an id that the problem lacks.</summary>
    public void RefuseOrDrop(string place, string kind, string id)
    {
        if (!lenient)
            throw source.Error(place, $"the problem has no {kind} {InputException.Quote(id)}");
        dropped.Add($"{kind} {InputException.Quote(id)}");
    }

    private void DropStop(string place, string id, string vehicle)
    {
        if (!file.ClosedIds.Contains(id))
            RefuseOrDrop(place, "customer", id);
        leftOut.Add((id, vehicle));
    }
}
