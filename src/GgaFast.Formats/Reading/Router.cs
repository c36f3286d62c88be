using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>Servers of OSRM or Valhalla that give the travel on real roads. Any number of threads may use one.</summary>
/// <param name="servers">As the command's --router takes them: "osrm=http://localhost:5000", or "bike:osrm=..." for one profile.</param>
public sealed class Router(params string[] servers)
{
    /// <summary>The profile of a vehicle that names none; "car" by default.</summary>
    public string? Profile { get; init; }

    /// <summary>Where the answers are kept; by default in the user's cache folder.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>The most metres between a place and its road; 1000 by default.</summary>
    public int Radius { get; init; } = RoadServers.UsualRadius;

    /// <summary>Whether the plans of a file that was read with it are written with the roads that they drive.</summary>
    public bool DrawsRoads { get; init; }

    private RoadServers Servers => field ??= new(servers, CacheFolder) { Radius = Radius };

    /// <summary>The roads between places, with distances in kilometres, for a problem that is built in code.</summary>
    /// <param name="places">Each with its longitude as X and its latitude as Y.</param>
    /// <param name="unit">That of the durations.</param>
    /// <param name="warn">Told of each place that is far from a road, or cut off from the others.</param>
    /// <param name="cancellationToken">Ends the asking.</param>
    /// <exception cref="InputException">A server fails, or has no road near a place.</exception>
    public Task<Travel> TravelAsync(
        IEnumerable<Point> places,
        TimeUnit unit,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        Point[] points = [.. places];
        return OwnThread.Run(() =>
        {
            var source = Source.Of("the places", []);
            if (Degrees.FirstMisplaced([.. points]) is var (index, cause))
                throw source.Error($"place {index}", cause);
            Travel travel = Access(cancellationToken)
                .Between(source, points, place => $"place {place}", new((int)unit, Metres: 1000));
            foreach (string warning in source.Notes.Where(Findings.IsWarning))
                warn?.Invoke(warning);
            return travel;
        });
    }

    internal RoadAccess Access(CancellationToken token) => new(Servers, Profile, token);
}
