using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The response of OSRM's table service.</summary>
internal static class OsrmTable
{
    /// <summary>Metres by which a place may be further from its waypoint than the router says.</summary>
    private const double Tolerance = 300;

    public static RoadMatrices Read(JsonField root, MatrixPlaces places)
    {
        if (root["code"].Text() is { } code and not "Ok")
            throw root["code"].Error($"the router answered {InputException.Quote(code)}, not 'Ok'");
        double[] durations = root["durations"].Required().Matrix(places.Count)!;
        double[]? distances = root["distances"].Matrix(places.Count);
        foreach (var (index, waypoint) in root["sources"].Items().Take(places.Degrees?.Count ?? 0).Index())
            RequireAtPlace(waypoint, index, places);
        return new(durations, distances, TimeUnit.Seconds, distances is null ? null : Measure.Metre);
    }

    /// <summary>The router moves each place to its nearest road, and says by how many metres.</summary>
    private static void RequireAtPlace(JsonField waypoint, int index, MatrixPlaces places)
    {
        if (waypoint["location"].Numbers() is not [var longitude, var latitude])
            return;
        var road = new Point(longitude, latitude);
        double apart = Degrees.Metres(places.Degrees![index], road);
        if (apart <= (waypoint["distance"].Number() ?? 0) + Tolerance)
            return;
        int other = places.Degrees.FindIndex(place => Degrees.Metres(place, road) < apart / 5);
        if (other < 0)
            return;
        string where =
            $"it lies at {InputException.Quote(places.Ids[other])}, not at {InputException.Quote(places.Ids[index])}";
        throw waypoint.Error($"{where}; the matrix must be in the order of the table's rows");
    }
}
