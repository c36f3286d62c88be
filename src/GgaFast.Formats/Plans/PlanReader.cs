using GgaFast.Formats.Json;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>Reads a plan in any format, and resolves its ids. Yesterday's plan is read leniently: what today's problem lacks is left out and noted.</summary>
internal sealed class PlanReader(Source source, ProblemFile file, bool lenient)
{
    private readonly Dictionary<string, int> customers = file.Problem.Customers.Index().ToDictionary(each => each.Item.Id, each => each.Index);
    private readonly Dictionary<string, int> types = file.Problem.VehicleTypes.Index().ToDictionary(each => each.Item.Id, each => each.Index);
    private readonly List<string> dropped = [];

    public ProblemFile File => file;

    public static Plan Read(Source source, ProblemFile file, bool lenient)
    {
        source.RequireAtMost(Limits.TableBytes);
        var reader = new PlanReader(source, file, lenient);
        Plan plan = source.IsJson ? JsonField.Read(source, root => JsonPlan.Read(root, reader)) : CsvPlan.Read(source, reader) ?? SolFormat.Read(source, reader);
        if (reader.dropped.Count > 0)
            source.Notes.Add($"{source.Name} names {reader.dropped.Count} that the problem lacks, and they are left out: {string.Join(", ", reader.dropped.Take(5))}{(reader.dropped.Count > 5 ? ", ..." : "")}");
        return plan;
    }

    /// <summary>A route from ids. Without a known vehicle it is empty, unless there is only one type to choose.</summary>
    public Route Route(string place, string? vehicle, IEnumerable<(string Place, string Id)> stops)
    {
        int type = types.Count == 1 ? 0 : types.GetValueOrDefault(vehicle ?? "", -1);
        if (type < 0 && !Unknown(place, "vehicle", vehicle ?? ""))
            return new([]);
        return new(stops.Where(stop => customers.ContainsKey(stop.Id) || (!file.DepotIds.ContainsValue(stop.Id) && Unknown(stop.Place, "customer", stop.Id))).Select(stop => customers[stop.Id]), type);
    }

    /// <summary>Refuses the id, or notes it and returns false.</summary>
    public bool Unknown(string place, string kind, string id)
    {
        dropped.Add(lenient ? $"{kind} {InputException.Quote(id)}" : throw source.Error(place, $"the problem has no {kind} {InputException.Quote(id)}"));
        return false;
    }
}
