using GgaFast.Evolution.Requests;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Parameters;

namespace GgaFast.Service.Policy;

/// <summary>All that whoever runs the service decides. No request can change any of it.</summary>
internal sealed record ServiceSettings
{
    /// <summary>Each holds a whole plan, so a request for more could take all of the memory.</summary>
    private const int MostIndividuals = 1000;

    public required Uri[] Urls { get; init; }

    /// <summary>The folder of the jobs, or "none"; null for the usual one.</summary>
    public required string? Data { get; init; }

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

    /// <summary>The request as this server runs it: always with a time limit, which a small problem need not use up.</summary>
    public FileRequest Bound(FileRequest request)
    {
        SolveOptions options = request.Search.Options;

        // In a VROOM request, the limit is only a ceiling.
        if (options.TimeLimit?.TotalSeconds > MostSeconds && options.TimeLimit == request.File.Vroom?.TimeLimit)
            options = options with { TimeLimit = TimeSpan.FromSeconds(MostSeconds) };
        if (options.TimeLimit?.TotalSeconds > MostSeconds)
            throw new Refusal(
                StatusCodes.Status400BadRequest,
                $"the time limit may be at most {NumberText.Of(MostSeconds)} s on this server"
            );
        foreach (SearchParameter size in (SearchParameter[])[PopulationParameters.Size, PaperParameters.Population])
        {
            if (options.Parameters.GetValueOrDefault(size.Name) > MostIndividuals)
                throw new Refusal(
                    StatusCodes.Status400BadRequest,
                    $"{size.Name} may be at most {MostIndividuals} on a server"
                );
        }

        TimeSpan limit = options.TimeLimit ?? TimeSpan.FromSeconds(Math.Min(UsualSeconds(request.Search), MostSeconds));
        return request with
        {
            Search = request.Search with
            {
                Options = options with { TimeLimit = limit },
                EndsEarly = options.Generations is null,
            },
        };
    }

    public void RequireWithinLimit(int count, string what)
    {
        if (count > MostStops)
            throw new Refusal(
                StatusCodes.Status413PayloadTooLarge,
                $"Too many {what} ({count}) in query, maximum is set to {MostStops}"
            );
    }

    /// <summary>Enough for the request's own budget, or else a time that follows the problem's size.</summary>
    private static double UsualSeconds(SolveRequest request)
    {
        const double SecondsForAStop = 0.008;
        if (request.Options.Generations is not null)
            return double.PositiveInfinity;
        if (request.Options.Patience is { } patience)
            return SolveOptions.PatiencesInARun * patience.TotalSeconds;
        return SecondsForAStop * Math.Max(10, request.Problem.Customers.Count);
    }
}
