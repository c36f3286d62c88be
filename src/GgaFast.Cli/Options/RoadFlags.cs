using System.CommandLine;
using System.Diagnostics;
using GgaFast.Cli.Output;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;

namespace GgaFast.Cli.Options;

/// <summary>The options that bring in real roads.</summary>
internal sealed class RoadFlags
{
    private readonly Option<string[]> router = new("--router")
    {
        HelpName = RoadServers.Syntax,
        Description = RoadServers.Help,
    };
    private readonly Option<string?> profile = Flags.Text(
        "--profile",
        "NAME",
        "The router's profile for a vehicle that names none. [default: car]"
    );
    private readonly Option<string?> cache = Flags.Text("--router-cache", "FOLDER", RoadServers.CacheHelp);
    private readonly Option<int?> radius = Flags.Whole("--router-radius", 1, 1_000_000, RoadServers.RadiusHelp);
    private readonly Option<bool> geometry = Flags.Switch(
        "--geometry",
        "Draw the roads driven in the report, the GeoJSON and VROOM's answer."
    );
    private readonly Option<string?> tiles = Flags.Text("--tiles", "URL", MapTiles.Help);
    private readonly Option<string?> credit = Flags.Text("--tiles-credit", "TEXT", MapTiles.CreditHelp);

    public Option[] ForReading => [router, profile];

    /// <summary>For a command that asks a router, and draws no roads.</summary>
    public Option[] ForAsking => [.. ForReading, cache, radius];

    public Option[] All => [.. ForAsking, geometry, tiles, credit];

    /// <summary>Null without --router.</summary>
    public RoadAccess? Open(ParseResult parsed, Terminal? progress, CancellationToken token, bool isDryRun = false)
    {
        if (parsed.GetValue(router) is { Length: > 0 } routers)
        {
            var servers = new RoadServers(routers, isDryRun ? null : parsed.GetValue(cache))
            {
                Radius = (isDryRun ? null : parsed.GetValue(radius)) ?? RoadServers.UsualRadius,
            };
            return new(servers, parsed.GetValue(profile), token) { IsDryRun = isDryRun, Report = Reporter(progress) };
        }

        Option[] dependent = [profile, cache, radius, geometry];
        if (Array.Find(dependent, option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
            throw new InputException($"{idle.Name} needs --router");
        return null;
    }

    /// <summary>Refuses, before any search, what the file gives no meaning.</summary>
    public void Check(ParseResult parsed, ParsedProblem file, RoadAccess? roads)
    {
        bool drawsOnEarth = WantsGeometry(parsed, file) | Tiles(parsed) is not null;
        if (drawsOnEarth && !file.Problem.Travel.IsGeographic)
            throw new InputException(
                $"{file.Name}: roads and map tiles need the latitude and longitude of every place"
            );
        if (roads is { WasAsked: false } && !WantsGeometry(parsed, file))
            throw new InputException(
                $"{file.Name}: --router needs latitudes and longitudes, and no speed or matrix beside them"
            );
    }

    /// <summary>A router that fails now must not cost the plan, so that only gets a warning and straight lines.</summary>
    public VerifiedPlan Draw(
        ParseResult parsed,
        VerifiedPlan plan,
        RoadAccess? roads,
        Terminal terminal,
        CancellationToken stop
    )
    {
        plan = plan with { Tiles = Tiles(parsed) };
        try
        {
            return roads is not null && WantsGeometry(parsed, plan.File) ? plan.OnRoads(roads, stop) : plan;
        }
        catch (InputException fault)
        {
            terminal.Say($"warning: the roads driven are left out: {fault.Message}");
            return plan;
        }
    }

    /// <summary>A line each second at the most, so a fetch from the cache says nothing.</summary>
    private static Action<string, int, int> Reporter(Terminal? terminal)
    {
        var turn = new Lock();
        long last = Stopwatch.GetTimestamp();
        return (profile, done, all) =>
        {
            lock (turn)
            {
                if (Stopwatch.GetElapsedTime(last).TotalSeconds < 1)
                    return;
                last = Stopwatch.GetTimestamp();
                terminal?.Say($"roads for '{profile}': {done} of {all} tiles");
            }
        };
    }

    private bool WantsGeometry(ParseResult parsed, ParsedProblem file) =>
        parsed.GetValue(geometry) || file.Vroom is { WantsGeometry: true };

    private MapTiles? Tiles(ParseResult parsed) => MapTiles.Of(parsed.GetValue(tiles), parsed.GetValue(credit));
}
