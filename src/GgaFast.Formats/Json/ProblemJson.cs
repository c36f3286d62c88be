using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>GgaFast's own problem format, as docs/problem.schema.json specifies it. An unknown field is refused, because it may be a misspelt rule.</summary>
internal static class ProblemJson
{
    private const int Version = 1;

    private static readonly Dictionary<string, string> Unsupported = new()
    {
        ["pickup"] = "pickups",
        ["shipments"] = "paired pickups and deliveries",
        ["breaks"] = "breaks",
        ["windows"] = "several windows",
        ["softWindow"] = "soft windows",
        ["reloads"] = "reloads",
    };

    public static ProblemFile Read(JsonField root, Source source, ReadOptions options)
    {
        if (!root.Has("format") || root["format"].Text() != "ggafast-problem")
            throw source.Error("it is JSON, but neither a GgaFast problem (\"format\": \"ggafast-problem\") nor a VROOM request (\"vehicles\" and \"jobs\")");
        if (root["version"].Required().Whole() != Version)
            throw root["version"].Error($"this release of GgaFast reads version {Version}");
        options.RefuseTableOptions(source, "GgaFast's JSON format", "--speed");
        Only(root, "$schema format version name locations rounding speed distances durations customers vehicleTypes");

        JsonField[] locations = root["locations"].Required().Items();
        Dictionary<string, int> places = [];
        foreach (var (index, location) in locations.Index())
        {
            Only(location, "id x y latitude longitude");
            if (!places.TryAdd(location["id"].Required().Text()!, index))
                throw location["id"].Error("the id is repeated");
        }

        int? Place(JsonField field) => field.Text() is not { } id ? null : places.TryGetValue(id, out int place) ? place : throw field.Error($"there is no location {InputException.Quote(id)}");
        Customer[] customers = Checked(root["customers"].Required(), ProblemCheck.Fault, customer => customer.Id, item =>
        {
            Only(item, "id name location demand window serviceTime skills prize priority");
            return new Customer(item["id"].Required().Text()!, Place(item["location"].Exists ? item["location"] : item["id"])!.Value)
            {
                Name = item["name"].Text(),
                Demand = item["demand"].Numbers(),
                Window = item["window"].Window(),
                ServiceTime = item["serviceTime"].Number() ?? 0,
                Skills = item["skills"].Texts(),
                Prize = item["prize"].Number(),
                Priority = item["priority"].Whole() ?? 0,
            };
        });
        VehicleType[] types = Checked(root["vehicleTypes"].Required(), ProblemCheck.Fault, type => type.Id, item =>
        {
            Only(item, "id count capacity start end shift fixedCost costPerDistance costPerTravelTime skills maxDuration maxDistance");
            int? start = item.Has("start") ? Place(item["start"]) : 0;
            return new VehicleType(item["id"].Required().Text()!)
            {
                Count = item["count"].Whole(),
                Capacity = item["capacity"].Numbers(),
                Start = start,
                End = item.Has("end") ? Place(item["end"]) : start,
                Shift = item["shift"].Window(),
                FixedCost = item["fixedCost"].Number() ?? 0,
                CostPerDistance = item["costPerDistance"].Number() ?? 1,
                CostPerTravelTime = item["costPerTravelTime"].Number() ?? 0,
                Skills = item["skills"].Texts(),
                MaxDuration = item["maxDuration"].Number() ?? double.PositiveInfinity,
                MaxDistance = item["maxDistance"].Number() ?? double.PositiveInfinity,
            };
        });
        return new(source, "json", () => new(ReadTravel(root, locations, options), customers, options.Override(source, types)))
        {
            DepotIds = places.ToDictionary(place => place.Value, place => place.Key),
        };
    }

    /// <summary>Reads a list whose items have unique ids, and reports a fault at its item.</summary>
    public static T[] Checked<T>(JsonField list, Func<T, string?> faultOf, Func<T, string> idOf, Func<JsonField, T> read)
    {
        HashSet<string> ids = [];
        return Array.ConvertAll(list.Items(), item => read(item.Required()) is var value && (ids.Add(idOf(value)) ? faultOf(value) : $"the id {InputException.Quote(idOf(value))} is repeated") is { } fault ? throw item.Error(fault) : value);
    }

    private static Travel ReadTravel(JsonField root, JsonField[] locations, ReadOptions options)
    {
        bool geographic = locations.Any(location => location.Has("latitude") || location.Has("longitude"));
        double[]? durations = root["durations"].Matrix(locations.Length), distances = root["distances"].Matrix(locations.Length) ?? durations;
        (string x, string y) = geographic ? ("longitude", "latitude") : ("x", "y");
        List<Point> points = distances is not null && !locations.Any(location => location.Has(x)) ? []
            : [.. locations.Select(location => new Point(location[x].Required().Number()!.Value, location[y].Required().Number()!.Value))];
        if (geographic && TableTravel.FirstMisplaced(points) is var (index, cause))
            throw locations[index].Error(cause);
        double? speed = options.Speed ?? root["speed"].Number();
        if (distances is not null)
            return speed is null ? Travel.Adopt(locations.Length, distances, durations, [.. points], geographic) : throw root.Error("a speed and a matrix both set the travel times; give one");
        if (geographic)
            return Travel.GreatCircle(points, speed ?? throw root["speed"].Error("latitudes and longitudes need a speed, in km for each unit of time, or a matrix"));
        ArcRule declared = root["rounding"].Text() is not { } name ? default : ArcRule.Named(name) ?? throw root["rounding"].Error("exact, dimacs, round or thousandth is expected");
        return Travel.Euclidean(points, options.Rounding ?? declared, speed ?? 1);
    }

    private static void Only(JsonField item, string fields)
    {
        foreach (string name in item.Required().Names.Except(fields.Split(' ')))
            throw item[name].Error(Unsupported.TryGetValue(name, out string? what) ? $"{what} are not supported" : $"the field is unknown; these exist: {fields.Replace(" ", ", ", StringComparison.Ordinal)}");
    }
}
