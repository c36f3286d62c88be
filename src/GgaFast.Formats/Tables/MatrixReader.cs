using GgaFast.Formats.Json;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The files of --matrix: an OSRM table response, a list of pairs, or a square of durations and then perhaps one of distances.</summary>
internal static class MatrixReader
{
    private static readonly Role From = new("origin", "from origin source fromid originid");
    private static readonly Role To = new("destination", "to destination target toid destinationid");
    private static readonly Role Duration = new("duration", "duration time traveltime seconds minutes");
    private static readonly Role Distance = new("distance", "distance length metres meters km miles");
    private static readonly Role[] Roles = [From, To, Duration, Distance];
    private static readonly string[] NoWay = ["", "-", "NULL", "NONE", "NA", "N/A", "X", "INF", "INFINITY", "UNREACHABLE"];

    /// <summary>Flat matrices in the order of <paramref name="ids"/>, with durations in the problem's <paramref name="unit"/>. The places, if known, are longitudes and latitudes.</summary>
    public static (double[] Durations, double[]? Distances, Measure? DistanceUnit) Read(Source stops, ReadOptions options, string[] ids, TimeUnit? unit, List<Point>? places)
    {
        if (options.Matrices.Count > 2)
            throw new InputException("--matrix takes at most two files: durations, then distances");
        Source source = stops.Companion(options.Matrices[0]);
        if (ids.Length > Limits.MatrixLocations)
            throw source.Error($"a matrix may have at most {Limits.MatrixLocations} locations");
        (double[] durations, double[]? distances, TimeUnit? stated, Measure? length) = source.IsJson ? JsonField.Read(source, root => Osrm(root, ids, places)) : Tabular(source, options, ids);
        if (options.Matrices.Count == 2)
            distances = distances is null ? Square(stops.Companion(options.Matrices[1]), options, ids) : throw source.Error("it holds durations and distances, so a second --matrix is one too many");

        TimeUnit? from = options.MatrixUnit ?? stated ?? (unit is null ? null : TimeUnit.Seconds);
        stops.Notes.Add($"{source.Name} gives durations in {(from is null ? "the table's unit of time" : TableTimes.Name(from))} (--matrix-unit changes that)"
            + (unit is null && from is not null ? $"; the table's times are taken as {TableTimes.Name(from)} too (--time-unit changes that)" : "")
            + (distances is null ? "; there are no distances, so driving time is minimised and reported as the distance" : "; distances keep their own unit"));
        for (int entry = 0; from != unit && unit is not null && entry < durations.Length; entry++)
            durations[entry] = durations[entry] * (int)from! / (int)unit;
        return (durations, distances, length);
    }

    private static (double[], double[]?, TimeUnit?, Measure?) Osrm(JsonField root, string[] ids, List<Point>? places)
    {
        if (root["code"].Text() is not (null or "Ok"))
            throw root["code"].Error($"the router answered {InputException.Quote(root["code"].Text())}, not 'Ok'");
        (double[] durations, double[]? distances) = (root["durations"].Required().Matrix(ids.Length)!, root["distances"].Matrix(ids.Length));
        foreach (var (index, (waypoint, own)) in root["sources"].Items().Zip(places ?? []).Index())
        {
            // The router moves each place to its nearest road, and says by how many metres.
            double[] road = waypoint["location"].Numbers();
            double Metres(Point place) => 111_000 * double.Hypot((place.X - road[0]) * Math.Cos(double.DegreesToRadians(place.Y)), place.Y - road[1]);
            if (road.Length == 2 && Metres(own) > (waypoint["distance"].Number() ?? 0) + 300 && places!.FindIndex(place => Metres(place) < Metres(own) / 5) is var other and >= 0)
                throw waypoint.Error($"it lies at {InputException.Quote(ids[other])}, not at {InputException.Quote(ids[index])}; the matrix must be in the order of the table's rows");
        }

        return (durations, distances, TimeUnit.Seconds, distances is null ? null : Measure.Metre);
    }

    private static (double[], double[]?, TimeUnit?, Measure?) Tabular(Source source, ReadOptions options, string[] ids)
    {
        IEnumerable<SheetRow> rows = Sheet.FromHeader(source, cells => Table.Score(cells, Roles) is var score and >= 3 ? score : 0);
        if (rows.FirstOrDefault() is not { } header)
            return (Square(source, options, ids), null, null, null);
        Column? Find(Role role) => header.Cells.Select((cell, index) => Column.Of(index, cell, Roles)).FirstOrDefault(column => column.Role == role);
        if ((Find(From), Find(To), Find(Duration)) is not ({ } from, { } to, { } duration))
            throw source.Error($"row {header.Number}", "a list of pairs needs the columns from, to and duration");
        Column? distance = Find(Distance);
        Dictionary<string, int> places = ids.Index().ToDictionary(each => each.Item, each => each.Index);
        Lazy<char?> mark = Mark(options, rows.SelectMany(row => new[] { row[duration.Index], Table.Text(row, distance) }));
        Dictionary<int, (double Duration, double Distance)> pairs = [];
        foreach (SheetRow row in rows.Skip(1))
        {
            int Place(Column column) => places.TryGetValue(row[column.Index], out int place) ? place : throw source.Error($"row {row.Number}", $"the table of stops has no id {InputException.Quote(row[column.Index])}");
            if (!pairs.TryAdd((Place(from) * ids.Length) + Place(to), (Entry(source, mark, row, duration.Index), distance is null ? 0 : Entry(source, mark, row, distance.Index))))
                throw source.Error($"row {row.Number}", "the pair is repeated");
        }

        for (int entry = 0; entry < ids.Length * ids.Length; entry++)
        {
            if (entry % (ids.Length + 1) != 0 && !pairs.ContainsKey(entry))
                throw source.Error($"the pair from {ids[entry / ids.Length]} to {ids[entry % ids.Length]} is missing; to mark it unreachable, leave its duration empty");
        }

        IEnumerable<(double Duration, double Distance)> all = Enumerable.Range(0, ids.Length * ids.Length).Select(pairs.GetValueOrDefault);
        return ([.. all.Select(pair => pair.Duration)], distance is null ? null : [.. all.Select(pair => pair.Distance)], TableTimes.UnitOf(duration) ?? TableTimes.UnitOf(duration with { Unit = duration.Key }), Measure.Of(distance));
    }

    /// <summary>A square in the order of the stops, or in any order if its first row and column hold their ids.</summary>
    private static double[] Square(Source source, ReadOptions options, string[] ids)
    {
        int count = ids.Length;
        Dictionary<string, int> places = ids.Index().ToDictionary(each => each.Item, each => each.Index);
        IEnumerable<SheetRow> rows = Sheet.FromHeader(source, cells => cells.Count(cell => places.ContainsKey(cell) || IsNoWay(cell) || Numerals.Parse(cell, '.', true, out _) is not null) > cells.Length / 2 ? 2 : 0);
        Lazy<char?> mark = Mark(options, rows.SelectMany(row => row.Cells).Where(cell => !places.ContainsKey(cell)));
        List<(SheetRow Row, double[] Values)> read = [];
        int[]? columns = null;
        bool labelled = false;
        foreach (SheetRow row in rows)
        {
            if (read.Count == 0 && columns is null && row.Cells.Length >= count && row.Cells[^count..] is var names && names.All(places.ContainsKey) && names.Distinct().Count() == count && (row.Cells.Length > count || rows.Skip(count).Any()))
            {
                (columns, labelled) = (Array.ConvertAll(names, name => places[name]), row.Cells.Length > count);
                continue;
            }

            if (row.Cells.Length > count + (labelled ? 1 : 0) || read.Count == count)
                throw source.Error($"row {row.Number}", $"the matrix is larger than the {count} places of the table (stops and depots), or its first row does not hold their ids");
            read.Add((row with { Cells = [row[0]] }, [.. Enumerable.Range(labelled ? 1 : 0, count).Select(column => Entry(source, mark, row, column))]));
        }

        if (read.Count != count)
            throw source.Error($"the matrix has {read.Count} rows, and the table has {count} places (stops and depots)");
        foreach (var (row, _) in read.Where(each => each.Row.Width < count + (labelled ? 1 : 0)))
            throw source.Error($"row {row.Number}", $"it has {row.Width} entries, and the table has {count} places (stops and depots)");
        var matrix = new double[count * count];
        foreach (var (index, (row, values)) in read.Index())
        {
            int place = !labelled ? columns?[index] ?? index : places.Remove(row[0], out int own) ? own : throw source.Error($"row {row.Number}", $"the id {InputException.Quote(row[0])} is repeated or not in the table of stops");
            for (int column = 0; column < count; column++)
                matrix[(place * count) + (columns?[column] ?? column)] = values[column];
        }

        return matrix;
    }

    private static bool IsNoWay(string cell) => NoWay.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private static Lazy<char?> Mark(ReadOptions options, IEnumerable<string> cells) => new(() => options.DecimalMark ?? cells.Select(Numerals.ProvenMark).FirstOrDefault(mark => mark is not null));

    private static double Entry(Source source, Lazy<char?> mark, SheetRow row, int column)
    {
        string text = row[column];
        string? fault = null;
        double? value = int.TryParse(text, out int whole) ? whole : IsNoWay(text) ? double.PositiveInfinity
            : Numerals.Parse(text, mark.Value, mayBeGrouped: true, out fault);
        return value >= 0 ? value.Value : throw source.Error($"row {row.Number}, column {column + 1}", fault ?? $"{text} is negative; to mark a pair unreachable, leave its cell empty");
    }
}
