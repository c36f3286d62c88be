using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The places of a table, in the order in which its matrices must have them.</summary>
/// <param name="Ids">The ids of stops and depots.</param>
/// <param name="Degrees">Their longitudes and latitudes, if known.</param>
internal sealed record MatrixPlaces(string[] Ids, List<Point>? Degrees)
{
    public int Count => Ids.Length;

    public Dictionary<string, int> IndexOf { get; } = Ids.Index().ToDictionary(each => each.Item, each => each.Index);

    /// <summary>If the depots have a file of their own, nothing says whether they come first or last.</summary>
    public bool AreInOneTable { get; init; } = true;

    /// <summary>For a matrix that does not say which place each row is.</summary>
    public void RequireKnownOrder(Source matrix)
    {
        if (!AreInOneTable)
            throw matrix.Error(
                "its rows are not named, and the places are in two files; head it with their ids, or put the depots in the table of stops"
            );
    }

    public string Pair(int entry) => $"from {Ids[entry / Count]} to {Ids[entry % Count]}";
}

/// <summary>Flat matrices, of which there is at least one, with the units that their file states.</summary>
internal sealed record RoadMatrices(
    double[]? Durations,
    double[]? Distances = null,
    TimeUnit? TimeUnit = null,
    Measure? DistanceUnit = null,
    double[]? Costs = null
);

/// <summary>
/// The files of --matrix: a router's response, a list of pairs, or a square of durations and then perhaps one of
/// distances.
/// </summary>
internal static class MatrixReader
{
    /// <summary>The durations come in the problem's <paramref name="unit"/>.</summary>
    public static RoadMatrices Read(
        Source stops,
        ReadOptions options,
        MatrixPlaces places,
        TimeUnit? unit,
        bool timeMatters
    )
    {
        if (options.Matrices.Count > 3)
            throw new InputException("--matrix takes at most three files: durations, distances, and then costs");
        Source source = stops.Companion(options.Matrices[0]);
        if (places.Count > Limits.MatrixLocations)
            throw source.Error($"a matrix may have at most {Limits.MatrixLocations} locations");
        RoadMatrices roads = ReadFirst(source, options, places);
        if (options.Matrices.Count == 3)
            roads = roads with { Costs = SquareMatrix.Read(stops.Companion(options.Matrices[2]), options, places) };
        if (options.Matrices.Count >= 2)
        {
            if (roads.Distances is not null)
                throw source.Error("it holds distances, so a second --matrix is one too many");
            roads = roads with { Distances = SquareMatrix.Read(stops.Companion(options.Matrices[1]), options, places) };
        }

        if (options.MirrorMatrix)
            Array.ForEach([roads.Durations, roads.Distances, roads.Costs], matrix => Mirror(matrix, places.Count));
        if (roads.Durations is null)
            roads = AtSpeed(source, roads, options.Speed);
        else if (options.Speed is not null)
            throw stops.Error("--speed and --matrix both set the travel times; give one");

        TimeUnit? from = options.MatrixUnit ?? roads.TimeUnit ?? (unit is null ? null : TimeUnit.Seconds);
        stops.Notes.Add(Describe(source, roads, from, unit));
        bool isAssumed = options.MatrixUnit is null && roads.TimeUnit is null;
        source.Findings.AssumesMatrixUnit |= isAssumed && from is not null;
        if (from is { } known && RoadSpeed.Fault(roads.Durations!, known, places) is { } fault)
            (timeMatters && isAssumed ? source.Doubt : (Action<string>)source.Warn)(fault);
        for (int entry = 0; from != unit && entry < roads.Durations!.Length; entry++)
            roads.Durations[entry] = TimeUnits.Convert(roads.Durations[entry], from, unit);
        return roads;
    }

    private static RoadMatrices ReadFirst(Source source, ReadOptions options, MatrixPlaces places)
    {
        if (source.IsJson)
            return JsonField.Read(source, root => RouterResponse.Read(root, places));
        return PairList.Read(source, options, places) ?? new(SquareMatrix.Read(source, options, places));
    }

    private static void Mirror(double[]? matrix, int count)
    {
        for (int entry = 0; entry < matrix?.Length; entry++)
        {
            if (double.IsInfinity(matrix[entry]))
                matrix[entry] = matrix[(entry % count * count) + (entry / count)];
        }
    }

    private static RoadMatrices AtSpeed(Source source, RoadMatrices roads, double? speed)
    {
        if (roads.DistanceUnit is not { } unit)
            throw source.Error(
                "it has distances and no durations; add the durations, or name the unit, as in 'distance (km)', and give --speed"
            );
        if (speed is not double kilometresPerHour)
            throw source.Error(
                "it has distances and no durations; give --speed in km/h, or ask the router for both (OSRM: annotations=duration,distance)"
            );
        double[] seconds = Array.ConvertAll(roads.Distances!, distance =>
            3600 * Measure.Convert(distance, unit, Measure.Kilometre) / kilometresPerHour
        );
        return roads with { Durations = seconds, TimeUnit = TimeUnit.Seconds };
    }

    private static string Describe(Source source, RoadMatrices roads, TimeUnit? from, TimeUnit? unit)
    {
        string name = from is null ? "the table's unit of time" : TimeUnits.Name(from);
        string note = $"{source.Name} gives durations in {name} (--matrix-unit changes that)";
        if (unit is null && from is not null)
            note += $"; the table's times are taken as {name} too (--time-unit changes that)";
        if (roads.Distances is null)
            return $"{note}; there are no distances, so driving time is minimised and reported as the distance";
        return $"{note}; distances keep their own unit";
    }
}
