using System.Text.Json;

namespace GgaFast.Formats.Roads;

/// <summary>OSRM's table and route services, version 1.</summary>
internal sealed class Osrm : IRoadService
{
    public int TileSide => 100;

    /// <summary>The server takes 500, but proxies often take no address so long.</summary>
    public int MostWaypoints => 200;

    public bool HasOneProfile => true;

    public RoadQuery Matrix(Point[] sources, Point[] targets, string profile, int radius)
    {
        string from = string.Join(';', Enumerable.Range(0, sources.Length));
        string to = string.Join(';', Enumerable.Range(sources.Length, targets.Length));
        string radiuses = string.Join(';', Enumerable.Repeat(radius, sources.Length + targets.Length));
        return Ask(
            "table",
            profile,
            [.. sources, .. targets],
            $"annotations=duration,distance&sources={from}&destinations={to}&radiuses={radiuses}"
        );
    }

    public RoadTile ReadMatrix(JsonElement answer, Point[] sources)
    {
        double[] Cells(string name) =>
            [
                .. answer
                    .GetProperty(name)
                    .EnumerateArray()
                    .SelectMany(row => row.EnumerateArray())
                    .Select(cell => cell.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : cell.GetDouble()),
            ];

        double[] offRoad =
        [
            .. answer
                .GetProperty("sources")
                .EnumerateArray()
                .Select(source => source.GetProperty("distance").GetDouble()),
        ];
        return new(Cells("durations"), Cells("distances"), offRoad);
    }

    public RoadQuery Route(Point[] waypoints, string profile) =>
        Ask("route", profile, waypoints, "overview=full&continue_straight=false");

    public IEnumerable<Point> ReadRoute(JsonElement answer) =>
        Polyline.Decode(answer.GetProperty("routes")[0].GetProperty("geometry").GetString(), digits: 5);

    public RoadRefusal ReadRefusal(JsonElement answer)
    {
        string? code = answer.GetProperty("code").GetString();
        string reason = answer.TryGetProperty("message", out JsonElement message) ? $"{code}: {message}" : $"{code}";
        return new(reason, code == "NoSegment" ? RefusalCause.OffMap : RefusalCause.Other);
    }

    private static RoadQuery Ask(string service, string profile, Point[] places, string options)
    {
        IEnumerable<string> coordinates = places.Select(place =>
            FormattableString.Invariant($"{place.X:0.######},{place.Y:0.######}")
        );
        return new($"{service}/v1/{profile}/{string.Join(';', coordinates)}?{options}");
    }
}
