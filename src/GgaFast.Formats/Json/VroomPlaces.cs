using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>The locations of a VROOM request: rows of its matrices, or coordinates joined by great circles.</summary>
internal sealed class VroomPlaces
{
    private readonly JsonField root;
    private readonly double? speed;
    private readonly RoadAccess? roads;

    /// <summary>Without matrices: what first used each location.</summary>
    private readonly List<string> names = [];

    /// <summary>The rows that the matrices of all profiles in use have; null without matrices.</summary>
    private readonly int? matrixSize;

    /// <summary>Without matrices: the distinct coordinates, each with its location.</summary>
    private readonly OrderedDictionary<Point, int> points = [];

    /// <summary>With matrices: the coordinates that the request gives beside an index, which only serve the map.</summary>
    private readonly Dictionary<int, Point> drawn = [];

    /// <param name="root">The request.</param>
    /// <param name="profiles">Those that some vehicle has.</param>
    /// <param name="options">They may have a speed or a router.</param>
    /// <param name="wantsDistances">If the matrices have none, a router is asked for them.</param>
    public VroomPlaces(JsonField root, string[] profiles, ReadOptions options, bool wantsDistances)
    {
        this.root = root;
        speed = options.Speed;
        roads = speed is null ? options.Roads : null;
        Profiles = profiles;
        bool hasMatrices = HasMatrices(root);
        foreach (
            string profile in profiles.Where(profile => hasMatrices && roads is null && !Durations(profile).Exists)
        )
        {
            string known = InputException.Quote(root["matrices"].Names.DefaultIfEmpty("car"), most: 5);
            throw Matrix(profile, "durations")
                .Error($"the field is missing; the request has matrices for {known}, and there is no router");
        }

        matrixSize = hasMatrices ? SizeOfMatrices() : null;
        if (hasMatrices && speed is not null)
            throw root.Error("--speed and the request's matrices both set the travel times; give one");
        if (!hasMatrices && speed is null && roads is null)
            throw root.Error(
                options.OffersPlanMode
                    ? "the request has no matrices, and this server has no router; add \"matrices\", or start it with --router"
                    : "the request has no matrices; add \"matrices\", give --router, or give --speed in km/h for great-circle travel"
            );
        if (!hasMatrices && roads is null && profiles.Length > 1)
            throw root.Error(
                "the vehicles have several profiles, and --speed is one for all; add \"matrices\", or give them a speed_factor instead"
            );
        HasDistances =
            !hasMatrices
            || (roads is not null && wantsDistances)
            || profiles.Any(profile => Matrix(profile, "distances").Exists);
        foreach (string profile in profiles.Where(profile => hasMatrices && HasDistances && roads is null))
            Matrix(profile, "distances").Required();
    }

    /// <summary>Those that some vehicle has; the first vehicle's first.</summary>
    public string[] Profiles { get; }

    public bool HasDistances { get; }

    public static bool HasMatrices(JsonField root) => root["matrices"].Names.Length > 0 || root["matrix"].Exists;

    public bool HasCosts(string profile) => Matrix(profile, "costs").Exists;

    /// <summary>The location that a field such as "start", or its "start_index", gives.</summary>
    public int? Read(JsonField owner, string name)
    {
        JsonField index = owner[name + "_index"];
        Point? point = ReadPoint(owner[name]);
        if (point is null && !index.Exists)
            return null;
        if (matrixSize is not int size)
        {
            Point given = point ?? throw owner[name].Error("the field is missing, and there is no matrix");
            if (points.TryAdd(given, points.Count))
                names.Add(
                    name == "location" ? $"task {owner["id"].Text()}" : $"the {name} of vehicle {owner["id"].Text()}"
                );
            return points[given];
        }

        int place =
            index.Required().Whole() is int row && row < size
                ? row
                : throw index.Error($"the matrix has only {size} rows");
        if (point is not null)
            drawn[place] = point.Value;
        return place;
    }

    /// <summary>
    /// Without distances, the distance is the driving time, or with <paramref name="costsAreDistances"/> the matrix of
    /// costs.
    /// </summary>
    public Travel ToTravel(string profile, IEnumerable<int?> usedLocations, bool costsAreDistances)
    {
        if (matrixSize is not int size)
            return FromCoordinates(profile);
        bool hasMap = drawn.Count > 0 && usedLocations.OfType<int>().All(drawn.ContainsKey);
        Point[] map = hasMap
            ? [.. Enumerable.Range(0, size).Select(index => drawn.GetValueOrDefault(index, drawn.Values.First()))]
            : [];
        Travel Routed(string missing) =>
            hasMap && map.All(Degrees.IsOnEarth)
                ? roads!.Between(
                    root.Source,
                    map,
                    index => $"location_index {index}",
                    new(Seconds: 1, Metres: 1),
                    profile
                )
                : throw Matrix(profile, missing)
                    .Error("the field is missing, and the router needs the coordinates of every place");

        double[] times = Read(Durations(profile), size) ?? Routed("durations").Durations!;
        double[]? costs = Read(Matrix(profile, "costs"), size);
        double[]? metres = Read(Matrix(profile, "distances"), size)
            ?? (HasDistances ? Routed("distances").Distances : null);
        double[] distances = metres ?? (costsAreDistances ? costs : null) ?? times;
        Travel travel = Travel.Adopt(size, distances, times, map, geographic: hasMap && map.All(Degrees.IsOnEarth));
        return costs is null || costsAreDistances ? travel : travel.WithCosts(costs);
    }

    /// <summary>A matrix may have more rows than are needed.</summary>
    private static double[]? Read(JsonField matrix, int size)
    {
        int rows = Math.Max(size, matrix.Items().Length);
        double[]? whole = matrix.Matrix(rows);
        return whole is null || rows == size ? whole : [.. whole.Chunk(rows).Take(size).SelectMany(row => row[..size])];
    }

    private static Point? ReadPoint(JsonField field)
    {
        if (!field.Exists)
            return null;
        return field.Numbers() is [var x, var y, ..]
            ? new(x, y)
            : throw field.Error("[longitude, latitude] is expected");
    }

    /// <summary>The rows that all matrices in use have. If the router gives them all, any others say how many places there are.</summary>
    private int SizeOfMatrices()
    {
        JsonField[] used = [.. Profiles.Select(Durations).Where(matrix => matrix.Exists)];
        IEnumerable<JsonField> given =
            used.Length > 0 ? used : root["matrices"].Names.Select(name => Matrix(name, "durations").Required());
        return given.DefaultIfEmpty(root["matrix"]).Min(matrix => matrix.Items().Length);
    }

    private JsonField Matrix(string profile, string name) => root["matrices"][profile][name];

    private JsonField Durations(string profile) =>
        Matrix(profile, "durations").Exists || Profiles.Length > 1 ? Matrix(profile, "durations") : root["matrix"];

    /// <summary>In metres and seconds.</summary>
    private Travel FromCoordinates(string profile)
    {
        if (Degrees.FirstMisplaced([.. points.Keys]) is var (_, cause))
            throw root.Error($"{cause} (VROOM's order is [longitude, latitude])");
        if (roads is not null)
            return roads.Between(
                root.Source,
                [.. points.Keys],
                location => names[location],
                new(Seconds: 1, Metres: 1),
                profile
            );
        return Travel.GreatCircle(points.Keys, speed!.Value / 3.6, 1000 * Travel.EarthRadiusKm);
    }
}
