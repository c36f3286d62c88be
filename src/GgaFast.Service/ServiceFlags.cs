using System.CommandLine;
using System.Net;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Roads;
using GgaFast.Service.Policy;

namespace GgaFast.Service;

/// <summary>The options of <c>ggafast serve</c>.</summary>
internal sealed class ServiceFlags
{
    private const string KeyVariable = "GGAFAST_API_KEY";
    private const string UrlsVariable = "GGAFAST_URLS";

    private readonly Option<string?> urls = Text(
        "--urls",
        "URL[;URL]",
        "Where to listen, perhaps with a base path. [default: GGAFAST_URLS, or http://127.0.0.1:3000]"
    );

    private readonly Option<string?> data = Text(
        "--data",
        "FOLDER",
        "Where jobs are kept, so that they outlive the process; none for memory only. [default: ggafast/jobs in the user's state folder]"
    );
    private readonly Option<string?> key = Text(
        "--api-key",
        "KEY",
        $"What clients must send. {KeyVariable} keeps it out of the list of processes."
    );
    private readonly Option<bool> noKey = new("--no-api-key") { Description = "Listen beyond loopback without a key." };
    private readonly Option<string[]> hosts = List(
        "--allow-host",
        "NAME",
        "Repeatable. A name by which clients reach this server."
    );
    private readonly Option<string[]> origins = List(
        "--allow-origin",
        "ORIGIN",
        "Repeatable. A web page elsewhere that may call it, or *."
    );
    private readonly Option<int> running = Whole(
        "--jobs",
        1,
        Environment.ProcessorCount,
        "The jobs that run at once. They share the cores."
    );
    private readonly Option<int> waiting = Whole("--queue", 0, 32, "The jobs that may wait. Any more get status 429.");
    private readonly Option<int> keep = Whole("--keep", 1, 3600, "The seconds for which a finished job is kept.");
    private readonly Option<int> body = Whole("--max-body", 1, 64, "The largest request, in MB.");
    private readonly Option<int> time = Whole("--max-time", 1, 300, "The longest time limit, in seconds.");
    private readonly Option<int> stops = Whole("--max-stops", 1, 5000, "The most stops of a problem.");
    private readonly Option<string[]> router = List("--router", RoadServers.Syntax, RoadServers.Help);
    private readonly Option<string?> profile = Text(
        "--profile",
        "NAME",
        "The router's profile for a vehicle that names none. [default: car]"
    );
    private readonly Option<string?> cache = Text("--router-cache", "FOLDER", RoadServers.CacheHelp);
    private readonly Option<int> radius = Whole(
        "--router-radius",
        1,
        RoadServers.UsualRadius,
        "The most metres between a stop and its road."
    );
    private readonly Option<string?> tiles = Text("--tiles", "URL", MapTiles.Help);
    private readonly Option<string?> credit = Text("--tiles-credit", "TEXT", MapTiles.CreditHelp);

    public Command Command() =>
        new(
            "serve",
            "Plans routes over HTTP: vroom-express's protocol at /, jobs under /v1, and a page for dispatchers."
        )
        {
            urls,
            data,
            key,
            noKey,
            hosts,
            origins,
            running,
            waiting,
            keep,
            body,
            time,
            stops,
            router,
            profile,
            cache,
            radius,
            tiles,
            credit,
            new System.CommandLine.Help.HelpOption(),
        };

    public ServiceSettings Settings(ParseResult parsed)
    {
        string where = parsed.GetValue(urls)
            ?? Environment.GetEnvironmentVariable(UrlsVariable)
            ?? "http://127.0.0.1:3000";
        Uri[] addresses = [.. where.Split(';').Select(Address)];
        string? given = parsed.GetValue(key) ?? Environment.GetEnvironmentVariable(KeyVariable);
        string? apiKey = string.IsNullOrWhiteSpace(given) ? null : given;
        if (
            apiKey is null
            && !parsed.GetValue(noKey)
            && Array.Find(addresses, address => !IsLoopback(address)) is { } open
        )
            throw new InputException(
                $"{open.Host} is reachable from other machines; give --api-key, or waive that with --no-api-key"
            );

        string[] routers = parsed.GetValue(router) ?? [];
        if (routers.Length == 0 && (parsed.GetValue(profile) ?? parsed.GetValue(cache)) is not null)
            throw new InputException("--profile and --router-cache need --router");

        return new()
        {
            Urls = addresses,
            Data = parsed.GetValue(data),
            ApiKey = apiKey,
            AllowedHosts = [.. parsed.GetValue(hosts) ?? [], .. addresses.Select(address => address.Host), "localhost"],
            AllowedOrigins = [.. (parsed.GetValue(origins) ?? []).Select(origin => origin.TrimEnd('/'))],
            Running = parsed.GetValue(running),
            Waiting = parsed.GetValue(waiting),
            Keep = TimeSpan.FromSeconds(parsed.GetValue(keep)),
            MostBodyBytes = (long)Math.Min(parsed.GetValue(body), 1024) << 20,
            MostSeconds = parsed.GetValue(time),
            MostStops = parsed.GetValue(stops),
            Routers =
                routers.Length == 0 ? null : new(routers, parsed.GetValue(cache)) { Radius = parsed.GetValue(radius) },
            Profile = parsed.GetValue(profile),
            Tiles = MapTiles.Of(parsed.GetValue(tiles), parsed.GetValue(credit)),
        };
    }

    /// <summary>The web server takes any name but localhost to mean all addresses.</summary>
    private static bool IsLoopback(Uri address) =>
        address.Host == "localhost"
        || (IPAddress.TryParse(address.Host, out IPAddress? number) && IPAddress.IsLoopback(number));

    private static Uri Address(string text)
    {
        string plain = text.Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(plain, UriKind.Absolute, out Uri? address) || address is not { Scheme: "http", Query: "" })
            throw new InputException(
                $"--urls takes http://HOST:PORT, not {InputException.Quote(text)}; for https, put a proxy in front"
            );
        return address is { Host: "localhost", Port: 0 } ? new($"http://127.0.0.1:0{address.AbsolutePath}") : address;
    }

    private static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<string[]> List(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static Option<int> Whole(string name, int least, int usual, string description)
    {
        const int Most = 1_000_000;
        var option = new Option<int>(name)
        {
            HelpName = "N",
            Description = description,
            DefaultValueFactory = _ => usual,
        };
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [var token]
                && !(int.TryParse(token.Value, out int value) && value >= least && value <= Most)
            )
                result.AddError($"{name} takes a whole number from {least} to {Most}");
        });
        return option;
    }
}
