using System.Text.Json;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The matrix responses of routing engines, told apart by their fields. All give durations in seconds.</summary>
internal static class RouterResponse
{
    private const double NoWay = double.PositiveInfinity;

    public static RoadMatrices Read(JsonField root, MatrixPlaces places)
    {
        if (root.Has("durations") || root.Has("code") || (root.Has("distances") && !root.Has("times")))
            return OsrmTable.Read(root, places);
        places.RequireKnownOrder(root.Source);
        if (root.Has("sources_to_targets"))
            return Valhalla(root, places);
        if (root.Has("times") || root.Has("solution"))
            return GraphHopper(root.Has("solution") ? root["solution"] : root, places);
        if (root.Has("rows"))
            return GoogleDistanceMatrix(root, places);
        if (root.Value.ValueKind == JsonValueKind.Array && root.Items() is [var first, ..])
            return first.Value.ValueKind == JsonValueKind.Array
                ? new(root.Matrix(places.Count))
                : GoogleRoutes(root, places);
        string fields =
            root.Value.ValueKind == JsonValueKind.Object ? InputException.Quote(root.Names, most: 8) : "none";
        throw root.Error(
            $"it is no matrix response of OSRM, Valhalla, GraphHopper or Google; its fields are {fields}; "
                + "save the durations as a CSV square instead"
        );
    }

    private static RoadMatrices Valhalla(JsonField root, MatrixPlaces places)
    {
        Measure unit = root["units"].Text() is "miles" or "mi" ? Measure.Named("mi")! : Measure.Kilometre;
        JsonField table = root["sources_to_targets"];
        if (table.Has("durations"))
            return new(
                table["durations"].Matrix(places.Count),
                table["distances"].Matrix(places.Count),
                TimeUnit.Seconds,
                unit
            );
        IEnumerable<JsonField> cells = table
            .Items()
            .SelectMany(row => row.Value.ValueKind == JsonValueKind.Array ? row.Items() : [row]);
        Leg Read(JsonField cell, int position) =>
            new(
                Entry(cell["from_index"], cell["to_index"], places) ?? position,
                Amount(cell["time"]),
                Amount(cell["distance"])
            );
        return Collect(table, cells.Select(Read), places, unit);
    }

    private static RoadMatrices GraphHopper(JsonField root, MatrixPlaces places)
    {
        double[]? distances = root["distances"].Matrix(places.Count);
        return new(
            root["times"].Required().Matrix(places.Count),
            distances,
            TimeUnit.Seconds,
            distances is null ? null : Measure.Metre
        );
    }

    private static RoadMatrices GoogleDistanceMatrix(JsonField root, MatrixPlaces places)
    {
        if (root["status"].Text() is { } status and not "OK")
            throw root["status"].Error($"the router answered {InputException.Quote(status)}, not 'OK'");
        static Leg Read(JsonField cell, int position)
        {
            JsonField duration = cell["duration_in_traffic"].Exists ? cell["duration_in_traffic"] : cell["duration"];
            return new(position, Amount(duration["value"]), Amount(cell["distance"]["value"]));
        }

        return Collect(
            root["rows"],
            root["rows"].Items().SelectMany(row => row["elements"].Items()).Select(Read),
            places,
            Measure.Metre
        );
    }

    /// <summary>Its elements come in any order, and it leaves out every field that is zero.</summary>
    private static RoadMatrices GoogleRoutes(JsonField root, MatrixPlaces places)
    {
        Leg Read(JsonField cell)
        {
            int entry = Entry(cell["originIndex"], cell["destinationIndex"], places) ?? 0;
            if (cell["condition"].Text() == "ROUTE_NOT_FOUND" || cell["status"]["code"].Number() > 0)
                return new(entry, NoWay, NoWay);
            string duration = cell["duration"].Required().Text()!;
            if (!WordReader.IsNumber(duration.TrimEnd('s'), out double seconds) || seconds < 0)
                throw cell["duration"].Error("a duration such as \"160s\" is expected");
            return new(entry, seconds, cell["distanceMeters"].Exists ? Amount(cell["distanceMeters"]) : 0);
        }

        RoadMatrices roads = Collect(root, root.Items().Select(Read), places, Measure.Metre);
        return root.Items().Any(cell => cell.Has("distanceMeters"))
            ? roads
            : roads with
            {
                Distances = null,
                DistanceUnit = null,
            };
    }

    private static int? Entry(JsonField from, JsonField to, MatrixPlaces places)
    {
        int Place(JsonField index) =>
            (index.Whole() ?? 0) < places.Count
                ? index.Whole() ?? 0
                : throw index.Error($"the table has only {places.Count} places (stops and depots)");
        return from.Exists || to.Exists ? (Place(from) * places.Count) + Place(to) : null;
    }

    private static double Amount(JsonField field) =>
        field.Number() is < 0 ? throw field.Error("it is negative") : field.Number() ?? NoWay;

    private static RoadMatrices Collect(JsonField table, IEnumerable<Leg> legs, MatrixPlaces places, Measure unit)
    {
        Leg[] ordered = [.. legs.DistinctBy(leg => leg.Entry).OrderBy(leg => leg.Entry)];
        if (ordered.Length != places.Count * places.Count || ordered[^1].Entry != ordered.Length - 1)
            throw table.Error(
                $"it has {ordered.Length} pairs, and the table's {places.Count} places (stops and depots) need "
                    + $"{places.Count * places.Count}"
            );
        return new(
            Array.ConvertAll(ordered, leg => leg.Duration),
            Array.ConvertAll(ordered, leg => leg.Distance),
            TimeUnit.Seconds,
            unit
        );
    }

    private readonly record struct Leg(int Entry, double Duration, double Distance);
}
