using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>The locations of a VROOM request: rows of its matrices, or coordinates joined by great circles.</summary>
internal sealed class VroomPlaces
{
    private readonly JsonField root;
    private readonly JsonField matrices;
    private readonly JsonField durations;
    private readonly double? speed;
    private readonly int? matrixSize;

    /// <summary>Without matrices: the distinct coordinates, each with its location.</summary>
    private readonly OrderedDictionary<Point, int> points = [];

    /// <summary>With matrices: the coordinates that the request gives beside an index, which only serve the map.</summary>
    private readonly Dictionary<int, Point> drawn = [];

    public VroomPlaces(JsonField root, string profile, double? speed)
    {
        this.root = root;
        this.speed = speed;
        matrices = root["matrices"][profile];
        durations = matrices["durations"].Exists ? matrices["durations"] : root["matrix"];
        matrixSize = durations.Exists ? durations.Items().Length : null;
        if (!durations.Exists && root["matrices"].Names is [_, ..] profiles)
        {
            string known = string.Join(", ", profiles.Take(5).Select(name => InputException.Quote(name)));
            throw matrices["durations"].Error($"the field is missing; the request has matrices for {known}");
        }

        if (durations.Exists && speed is not null)
            throw root.Error("--speed and the request's matrices both set the travel times; give one");
        if (!durations.Exists && speed is null)
            throw root.Error(
                "the request has no matrices, and GgaFast calls no routing engine; "
                    + "add \"matrices\", or give --speed in km/h for great-circle travel"
            );
        if (HasCosts && HasDistances)
            throw matrices["costs"].Error("a matrix of costs is not supported together with distances");
    }

    public bool HasDistances => !durations.Exists || matrices["distances"].Exists;

    public bool HasCosts => matrices["costs"].Exists;

    /// <summary>The location that a field such as "start", or its "start_index", gives.</summary>
    public int? Read(JsonField owner, string name)
    {
        JsonField index = owner[name + "_index"];
        Point? point = ReadPoint(owner[name]);
        if (point is null && !index.Exists)
            return null;
        if (matrixSize is not int size)
        {
            points.TryAdd(
                point ?? throw owner[name].Error("the field is missing, and there is no matrix"),
                points.Count
            );
            return points[point.Value];
        }

        int place =
            index.Required().Whole() is int row && row < size
                ? row
                : throw index.Error($"the matrix has only {size} rows");
        if (point is not null)
            drawn[place] = point.Value;
        return place;
    }

    /// <summary>Without distances, the problem's distance is its cost matrix if it has one, and else its driving time.</summary>
    public Travel ToTravel(IEnumerable<int?> usedLocations)
    {
        if (matrixSize is not int size)
            return GreatCircles();
        double[] times = durations.Matrix(size)!;
        double[] distances = matrices[HasCosts ? "costs" : "distances"].Matrix(size) ?? times;
        if (drawn.Count == 0 || !usedLocations.OfType<int>().All(drawn.ContainsKey))
            return Travel.Adopt(size, distances, times);
        Point[] map =
        [
            .. Enumerable.Range(0, size).Select(index => drawn.GetValueOrDefault(index, drawn.Values.First())),
        ];
        return Travel.Adopt(size, distances, times, map, geographic: map.All(Degrees.IsOnEarth));
    }

    private static Point? ReadPoint(JsonField field)
    {
        if (!field.Exists)
            return null;
        return field.Numbers() is [var x, var y, ..]
            ? new(x, y)
            : throw field.Error("[longitude, latitude] is expected");
    }

    /// <summary>In metres and seconds.</summary>
    private Travel GreatCircles()
    {
        if (Degrees.FirstMisplaced([.. points.Keys]) is var (_, cause))
            throw root.Error($"{cause} (VROOM's order is [longitude, latitude])");
        return Travel.GreatCircle(points.Keys, speed!.Value / 3.6, 1000 * Travel.EarthRadiusKm);
    }
}
