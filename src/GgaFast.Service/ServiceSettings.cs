using GgaFast.Formats.Plans;
using GgaFast.Formats.Roads;

namespace GgaFast.Service;

/// <summary>All that whoever runs the service decides. No request can change any of it.</summary>
internal sealed record ServiceSettings
{
    public required Uri[] Urls { get; init; }

    public required string? ApiKey { get; init; }

    public required string[] AllowedHosts { get; init; }

    public required string[] AllowedOrigins { get; init; }

    /// <summary>The jobs that run at once.</summary>
    public required int Running { get; init; }

    /// <summary>The jobs that may wait beside those.</summary>
    public required int Waiting { get; init; }

    /// <summary>How long a finished job is kept.</summary>
    public required TimeSpan Keep { get; init; }

    public required long MostBodyBytes { get; init; }

    public required double MostSeconds { get; init; }

    /// <summary>Also the most vehicles of a VROOM request.</summary>
    public required int MostStops { get; init; }

    public required RoadServers? Routers { get; init; }

    public required string? Profile { get; init; }

    public required MapTiles? Tiles { get; init; }

    /// <summary>Null without a router.</summary>
    public RoadAccess? Roads(string? profile, CancellationToken token, bool isDryRun = false) =>
        Routers is null
            ? null
            : new(Routers, profile ?? Profile, token) { MostPlaces = MostStops, IsDryRun = isDryRun };

    /// <summary>What was asked for, or else a time that follows the problem's size.</summary>
    public TimeSpan TimeFor(Problem problem, double? askedSeconds)
    {
        const double SecondsForAStop = 0.008;
        if (askedSeconds > MostSeconds)
            throw new Refusal(
                StatusCodes.Status400BadRequest,
                $"the time limit may be at most {NumberText.Of(MostSeconds)} s on this server"
            );
        return TimeSpan.FromSeconds(
            askedSeconds ?? Math.Min(SecondsForAStop * Math.Max(10, problem.Customers.Count), MostSeconds)
        );
    }

    public void RequireWithinLimit(int count, string what)
    {
        if (count > MostStops)
            throw new Refusal(
                StatusCodes.Status413PayloadTooLarge,
                $"Too many {what} ({count}) in query, maximum is set to {MostStops}"
            );
    }
}
