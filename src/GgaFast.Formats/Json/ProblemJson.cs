using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>
/// GgaFast's own problem format, as docs/problem.schema.json specifies it. An unknown field is refused, because it may
/// be a misspelt rule.
/// </summary>
internal sealed class ProblemJson(JsonField root, ReadOptions options)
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

    private readonly Dictionary<string, int> places = [];

    public static ParsedProblem Read(JsonField root, ReadOptions options) => new ProblemJson(root, options).Read();

    private static void AllowOnly(JsonField item, string fields)
    {
        foreach (string name in item.Required().Names.Except(fields.Split(' ')))
        {
            if (Unsupported.TryGetValue(name, out string? what))
                throw item[name].Error($"{what} are not supported");
            throw item[name]
                .Error($"the field is unknown; these exist: {fields.Replace(" ", ", ", StringComparison.Ordinal)}");
        }
    }

    private ParsedProblem Read()
    {
        if (!root.Has("format") || root["format"].Text() != "ggafast-problem")
            throw root.Error(
                """it is JSON, but neither a GgaFast problem ("format": "ggafast-problem") nor a VROOM request ("vehicles" and "jobs")"""
            );
        if (root["version"].Required().Whole() != Version)
            throw root["version"].Error($"this release of GgaFast reads version {Version}");
        options.RefuseTableOptions(root.Source, "GgaFast's JSON format");
        AllowOnly(
            root,
            "$schema format version name locations rounding speed distances durations customers vehicleTypes"
        );

        JsonField[] locations = root["locations"].Required().Items();
        foreach (var (index, location) in locations.Index())
        {
            AllowOnly(location, "id x y latitude longitude");
            if (!places.TryAdd(location["id"].Required().Text()!, index))
                throw location["id"].Error("the id is repeated");
        }

        Customer[] customers = root["customers"]
            .Required()
            .Identified(ReadCustomer, customer => customer.Id, ProblemCheck.Fault);
        VehicleType[] types = root["vehicleTypes"]
            .Required()
            .Identified(ReadVehicleType, type => type.Id, ProblemCheck.Fault);
        return new(root.Source, "json", () =>
            new(ReadTravel(locations), customers, options.Override(root.Source, types))
        )
        {
            DepotIds = places.ToDictionary(place => place.Value, place => place.Key),
        };
    }

    private Customer ReadCustomer(JsonField item)
    {
        AllowOnly(item, "id name location demand window serviceTime skills prize priority");
        string id = item["id"].Required().Text()!;
        JsonField location = item["location"].Exists ? item["location"] : item["id"];
        return new(id, Place(location)!.Value)
        {
            Name = item["name"].Text(),
            Demand = item["demand"].Numbers(),
            Window = item["window"].Window(),
            ServiceTime = item["serviceTime"].Number() ?? 0,
            Skills = item["skills"].Texts(),
            Prize = item["prize"].Number(),
            Priority = item["priority"].Whole() ?? 0,
        };
    }

    private VehicleType ReadVehicleType(JsonField item)
    {
        AllowOnly(
            item,
            "id count capacity start end shift fixedCost costPerDistance costPerTravelTime skills maxDuration maxDistance"
        );
        int? start = item.Has("start") ? Place(item["start"]) : 0;
        return new(item["id"].Required().Text()!)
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
    }

    private int? Place(JsonField field)
    {
        if (field.Text() is not { } id)
            return null;
        return places.TryGetValue(id, out int place)
            ? place
            : throw field.Error($"there is no location {InputException.Quote(id)}");
    }

    private Travel ReadTravel(JsonField[] locations)
    {
        bool geographic = locations.Any(location => location.Has("latitude") || location.Has("longitude"));
        double[]? durations = root["durations"].Matrix(locations.Length);
        double[]? distances = root["distances"].Matrix(locations.Length) ?? durations;
        List<Point> points = ReadPoints(locations, geographic, needed: distances is null);
        double? speed = options.Speed ?? root["speed"].Number();
        if (distances is not null && speed is not null)
            throw root.Error("a speed and a matrix both set the travel times; give one");
        if (distances is not null)
            return Travel.Adopt(locations.Length, distances, durations, [.. points], geographic);
        if (geographic && speed is null)
            throw root["speed"]
                .Error("latitudes and longitudes need a speed, in km for each unit of time, or a matrix");
        if (geographic)
            return Travel.GreatCircle(points, speed!.Value);
        ArcRounding declared = ArcRounding.Named(root["rounding"].Text() ?? "exact")
            ?? throw root["rounding"].Error("exact, dimacs, round or thousandth is expected");
        return Travel.Euclidean(points, options.Arcs ?? declared, speed ?? 1);
    }

    private static List<Point> ReadPoints(JsonField[] locations, bool geographic, bool needed)
    {
        string x = geographic ? "longitude" : "x";
        string y = geographic ? "latitude" : "y";
        if (!needed && !locations.Any(location => location.Has(x)))
            return [];
        List<Point> points =
        [
            .. locations.Select(location => new Point(
                location[x].Required().Number()!.Value,
                location[y].Required().Number()!.Value
            )),
        ];
        if (geographic && Degrees.FirstMisplaced(points) is var (index, cause))
            throw locations[index].Error(cause);
        return points;
    }
}
