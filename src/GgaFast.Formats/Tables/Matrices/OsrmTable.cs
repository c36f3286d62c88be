using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The response of OSRM's table service, and of the services that copy its shape.</summary>
internal sealed class OsrmTable(JsonField root, MatrixPlaces places)
{
    /// <summary>Metres by which a place may be further from its waypoint than the router says.</summary>
    private const double Tolerance = 300;

    private readonly int count = places.Count;

    public static RoadMatrices Read(JsonField root, MatrixPlaces places) => new OsrmTable(root, places).Read();

    private RoadMatrices Read()
    {
        if (root["code"].Text() is { } code and not "Ok")
            throw root["code"].Error($"the router answered {InputException.Quote(code)}, not 'Ok'");
        if (!root["distances"].Exists)
            root["durations"].Required();
        double[]? durations = root["durations"].Matrix(count, mayBeNegative: true);
        double[]? distances = root["distances"].Matrix(count, mayBeNegative: true);
        Waypoint[]? sources = Waypoints("sources");
        int[] rows = PlacesOf(sources);
        int[] columns = ColumnPlaces(sources, rows);
        WarnOfFallbacks(rows, columns);
        if (sources?.MaxBy(source => source.Moved) is { Moved: > RoadServers.UsualRadius } lost)
            root.Source.Warn(
                $"{lost.Field.Path} was moved {NumberText.Of(Math.Round(lost.Moved))} m to reach a road, so the trips to it are too short"
            );
        return new(
            Arranged(durations, rows, columns),
            Arranged(distances, rows, columns),
            TimeUnit.Seconds,
            distances is null ? null : Measure.Metre
        );
    }

    /// <summary>The router moves each place to its nearest road, and says by how many metres.</summary>
    private Waypoint[]? Waypoints(string name)
    {
        static Waypoint? Read(JsonField field) =>
            field["location"].Numbers() is [var longitude, var latitude]
                ? new(
                    field,
                    new(longitude, latitude),
                    field["distance"].Number() ?? field["snapped_distance"].Number() ?? 0
                )
                : null;
        Waypoint[] waypoints = [.. root[name].Items().Select(Read).OfType<Waypoint>()];
        return waypoints.Length == count ? waypoints : null;
    }

    /// <summary>The order of the table, unless a waypoint clearly lies at another place than its own.</summary>
    private int[] PlacesOf(Waypoint[]? waypoints)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        if (waypoints is null || places.Degrees is not { } points)
        {
            places.RequireKnownOrder(root.Source);
            return order;
        }

        double Miss(int index, int place) =>
            Math.Abs(Degrees.Metres(points[place], waypoints[index].Road) - waypoints[index].Moved);
        bool IsElsewhere(int index)
        {
            double apart = Degrees.Metres(points[index], waypoints[index].Road);
            return apart > waypoints[index].Moved + Tolerance
                && points.Exists(place => Degrees.Metres(place, waypoints[index].Road) < apart / 5);
        }

        if (places.AreInOneTable && !order.Any(IsElsewhere))
            return order;
        HashSet<int> free = [.. order];
        for (int index = 0; index < count; index++)
        {
            order[index] = free.MinBy(place => Miss(index, place));
            free.Remove(order[index]);
            if (Miss(index, order[index]) > Tolerance)
                throw waypoints[index]
                    .Field.Error(
                        "it lies at no place of the table that is still free; ask the router for exactly the table's places"
                    );
        }

        root.Source.Notes.Add(
            $"the waypoints of {root.Source.Name} are matched to the table's rows by their coordinates"
        );
        return order;
    }

    /// <summary>The same place is moved to the same point of a road as a source and as a destination.</summary>
    private int[] ColumnPlaces(Waypoint[]? sources, int[] rows)
    {
        if (Waypoints("destinations") is not { } destinations)
            return rows;
        if (sources is null)
            return PlacesOf(destinations);
        Dictionary<Point, Queue<int>> rowsAt = sources
            .Index()
            .GroupBy(source => source.Item.Road, source => rows[source.Index])
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        int[] columns = Array.ConvertAll(destinations, destination =>
            rowsAt.GetValueOrDefault(destination.Road) is { Count: > 0 } left ? left.Dequeue() : -1
        );
        if (!columns.Contains(-1))
            return columns;
        if (places.Degrees is null)
            throw root["destinations"]
                .Error("they are other places than the sources; ask the router for the same places as both");
        return PlacesOf(destinations);
    }

    private double[]? Arranged(double[]? written, int[] rows, int[] columns)
    {
        if (written is null)
            return null;
        var matrix = new double[written.Length];
        for (int entry = 0; entry < written.Length; entry++)
            matrix[(rows[entry / count] * count) + columns[entry % count]] = written[entry];
        RepairNegatives(matrix);
        return matrix;
    }

    /// <summary>OSRM's rounding can give a small negative number between points on one piece of road.</summary>
    private void RepairNegatives(double[] matrix)
    {
        int[] negative = [.. Enumerable.Range(0, matrix.Length).Where(entry => matrix[entry] < 0)];
        foreach (int entry in negative)
            matrix[entry] = Math.Max(0, matrix[(entry % count * count) + (entry / count)]);
        if (negative.Length > 0)
            root.Source.Warn(
                $"{negative.Length} negative entries, as {places.Pair(negative[0])}, take the value of the opposite direction"
            );
    }

    private void WarnOfFallbacks(int[] rows, int[] columns)
    {
        if (root["fallback_speed_cells"].Items() is not [var first, ..] cells)
            return;
        if (first.Items() is not [var from, var to] || !(from.Whole() < count && to.Whole() < count))
            throw first.Error("a row and a column of the matrix are expected");
        string pair = places.Pair((rows[from.Whole()!.Value] * count) + columns[to.Whole()!.Value]);
        root.Source.Warn(
            $"the router found no road for {cells.Length} cells, as {pair}; they are its straight-line estimates"
        );
    }

    private sealed record Waypoint(JsonField Field, Point Road, double Moved);
}
