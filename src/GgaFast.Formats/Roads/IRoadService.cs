using System.Text.Json;

namespace GgaFast.Formats.Roads;

/// <summary>A question for a server: a path with its query, and a JSON body if it is to be posted.</summary>
internal sealed record RoadQuery(string Path, string? Body = null);

/// <summary>Seconds and metres from some places to others, row by row, infinite where there is no way.</summary>
/// <param name="Seconds">The travel times.</param>
/// <param name="Metres">The distances.</param>
/// <param name="OffRoad">How many metres each source lies from the road that it was put on; zero if the server does not say.</param>
internal sealed record RoadTile(double[] Seconds, double[] Metres, double[] OffRoad);

/// <summary>The protocol of one kind of routing server, with its default limits.</summary>
internal interface IRoadService
{
    /// <summary>The most sources of one matrix, and the most targets.</summary>
    int TileSide { get; }

    /// <summary>The most places of one route.</summary>
    int MostWaypoints { get; }

    /// <summary>Whether a server has only the one profile that it was built with, whichever is asked for.</summary>
    bool HasOneProfile { get; }

    RoadQuery Matrix(Point[] sources, Point[] targets, string profile);

    RoadTile ReadMatrix(JsonElement answer, Point[] sources);

    RoadQuery Route(Point[] waypoints, string profile);

    IEnumerable<Point> ReadRoute(JsonElement answer);

    /// <summary>The server's reason for a refusal, and whether it is that some place has no road near it.</summary>
    (string Reason, bool IsOffMap) ReadRefusal(JsonElement answer);
}
