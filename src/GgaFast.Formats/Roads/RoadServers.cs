using System.Text.RegularExpressions;

namespace GgaFast.Formats.Roads;

/// <summary>The servers that --router names: one for each of some profiles, and perhaps one for all others.</summary>
internal sealed partial class RoadServers
{
    public const string Syntax = "[PROFILE:]KIND=URL";

    public const string Help =
        "Repeatable. Travel times from osrm or valhalla, as in valhalla=http://localhost:8002. With a profile, only for that one.";

    public const string CacheHelp =
        "Where the router's answers are kept. [default: ggafast/roads in the user's cache folder]";

    public const int UsualRadius = 1000;
    public const string RadiusHelp =
        "The most metres between a stop and its road. A stop that is further off is an error. [default: 1000]";

    /// <summary>The server for all other profiles has the empty name.</summary>
    private readonly Dictionary<string, RoadServer> byProfile = [];

    public RoadServers(IEnumerable<string> routers, string? cache)
    {
        var answers = new AnswerCache(cache ?? UsualCache());
        foreach (string router in routers)
        {
            Match parts = Router().Match(router);
            if (
                !Uri.TryCreate(parts.Groups["url"].Value, UriKind.Absolute, out Uri? address)
                || address.UserInfo.Length > 0
            )
                throw new InputException(
                    $"--router takes {Syntax}, with osrm or valhalla as the kind, and an http address without a user"
                );

            IRoadService service = parts.Groups["kind"].Value == "osrm" ? new Osrm() : new Valhalla();
            if (!byProfile.TryAdd(parts.Groups["profile"].Value, new(service, address, answers)))
                throw new InputException("--router is given twice for one profile");
        }
    }

    /// <summary>The most metres between a stop and its road.</summary>
    public int Radius { get; init; } = UsualRadius;

    /// <summary>Null if --router names none for this kind of vehicle.</summary>
    public RoadServer? OwnOf(string profile) =>
        byProfile.GetValueOrDefault(profile)
        ?? byProfile.FirstOrDefault(each => Profiles.KindOf(each.Key) == Profiles.KindOf(profile)).Value;

    public RoadServer For(string profile)
    {
        // The name goes into an address, and may come from a request.
        if (!ProfileName().IsMatch(profile))
            throw new InputException(
                $"the profile {InputException.Quote(profile)} may have only letters, digits, - and _"
            );
        return OwnOf(profile)
            ?? byProfile.GetValueOrDefault("")
            ?? throw new InputException($"no --router is given for the profile {InputException.Quote(profile)}");
    }

    private static string UsualCache()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string usual = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Path.Combine(home, ".cache");
        return Path.Combine(
            Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen : usual,
            "ggafast",
            "roads"
        );
    }

    [GeneratedRegex(@"^((?<profile>[A-Za-z0-9_-]+):)?(?<kind>osrm|valhalla)=(?<url>https?://.+)$")]
    private static partial Regex Router();

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex ProfileName();
}
