using System.Text.Json;

namespace GgaFast.Formats.Roads;

/// <summary>A question for a server: a path with its query, and a JSON body if it is to be posted.</summary>
internal sealed record RoadQuery(string Path, string? Body = null);

/// <summary>Seconds and metres from some places to others, row by row, infinite where there is no way.</summary>
/// <param name="Seconds">The travel times.</param>
/// <param name="Metres">The distances.</param>
/// <param name="OffRoad">How many metres each source lies from the road that it was put on; zero if the server does not say.</param>
internal sealed record RoadTile(double[] Seconds, double[] Metres, double[] OffRoad);

internal enum RefusalCause
{
    Other,

    /// <summary>Some place has no road near it, or none that joins the rest.</summary>
    OffMap,

    /// <summary>Some pair has no way.</summary>
    NoPath,

    /// <summary>Some pair is further apart than the server allows.</summary>
    TooFar,
}

/// <summary>Why a server has refused, in its own words too.</summary>
internal sealed record RoadRefusal(string Reason, RefusalCause Cause);

/// <summary>The protocol of one kind of routing server, with its default limits.</summary>
internal interface IRoadService
{
    /// <summary>The most sources of one matrix, and the most targets.</summary>
    int TileSide { get; }

    /// <summary>The most places of one route.</summary>
    int MostWaypoints { get; }

    /// <summary>Whether a server has only the one profile that it was built with, whichever is asked for.</summary>
    bool HasOneProfile { get; }

    /// <summary>How many kilometres apart the places of one matrix may be; null if there is no limit.</summary>
    int? LongestReach(string profile) => null;

    /// <summary>No place may be put on a road that is more than <paramref name="radius"/> metres from it.</summary>
    RoadQuery Matrix(Point[] sources, Point[] targets, string profile, int radius);

    RoadTile ReadMatrix(JsonElement answer, Point[] sources);

    RoadQuery Route(Point[] waypoints, string profile);

    IEnumerable<Point> ReadRoute(JsonElement answer);

    RoadRefusal ReadRefusal(JsonElement answer);
}
