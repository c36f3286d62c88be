using System.Text.Json;
using System.Text.Json.Nodes;

namespace GgaFast.Formats.Roads;

/// <summary>Valhalla's matrix and route services.</summary>
internal sealed class Valhalla : IRoadService
{
    private const int NoEdgeNearPlace = 171;
    private const int PlacesUnconnected = 170;
    private const int TooFarApart = 154;
    private const int NoPathFound = 442;

    public int TileSide => 50;

    public int MostWaypoints => 20;

    public bool HasOneProfile => false;

    public int? LongestReach(string profile) =>
        Profiles.KindOf(profile) is Profiles.Car or "truck" or "taxi" or "bus" ? 400 : 200;

    /// <summary>Its own limit on snapping gives no error that names a place, so the answer's places are measured instead.</summary>
    public RoadQuery Matrix(Point[] sources, Point[] targets, string profile, int radius)
    {
        var request = new JsonObject
        {
            ["sources"] = Places(sources),
            ["targets"] = Places(targets),
            ["costing"] = Profiles.KindOf(profile),
        };
        return new("sources_to_targets", request.ToJsonString());
    }

    public RoadTile ReadMatrix(JsonElement answer, Point[] sources)
    {
        JsonElement[] cells =
        [
            .. answer.GetProperty("sources_to_targets").EnumerateArray().SelectMany(row => row.EnumerateArray()),
        ];
        double[] Figures(string name, double scale) =>
            Array.ConvertAll(cells, cell =>
                cell.GetProperty(name) is { ValueKind: JsonValueKind.Number } figure
                    ? scale * figure.GetDouble()
                    : double.PositiveInfinity
            );

        static double OffRoad(JsonElement onRoad, Point asked) =>
            1000
            * Travel.EarthRadiusKm
            * Travel.Angle(asked, new(onRoad.GetProperty("lon").GetDouble(), onRoad.GetProperty("lat").GetDouble()));

        // Older servers wrap the list of sources in another.
        JsonElement listed = answer.GetProperty("sources");
        listed = listed[0].ValueKind == JsonValueKind.Array ? listed[0] : listed;
        return new(Figures("time", 1), Figures("distance", 1000), [.. listed.EnumerateArray().Zip(sources, OffRoad)]);
    }

    public RoadQuery Route(Point[] waypoints, string profile)
    {
        var request = new JsonObject
        {
            ["locations"] = Places(waypoints),
            ["costing"] = Profiles.KindOf(profile),
            ["directions_type"] = "none",
        };
        return new("route", request.ToJsonString());
    }

    public IEnumerable<Point> ReadRoute(JsonElement answer) =>
        answer
            .GetProperty("trip")
            .GetProperty("legs")
            .EnumerateArray()
            .SelectMany(leg => Polyline.Decode(leg.GetProperty("shape").GetString(), digits: 6));

    public RoadRefusal ReadRefusal(JsonElement answer)
    {
        RefusalCause cause = answer.GetProperty("error_code").GetInt32() switch
        {
            NoEdgeNearPlace or PlacesUnconnected => RefusalCause.OffMap,
            NoPathFound => RefusalCause.NoPath,
            TooFarApart => RefusalCause.TooFar,
            _ => RefusalCause.Other,
        };
        return new($"{answer.GetProperty("error")}", cause);
    }

    private static JsonArray Places(Point[] places) =>
        [
            .. places.Select(place => new JsonObject
            {
                ["lon"] = Math.Round(place.X, 6),
                ["lat"] = Math.Round(place.Y, 6),
            }),
        ];
}
