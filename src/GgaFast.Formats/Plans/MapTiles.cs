using System.Text.RegularExpressions;

namespace GgaFast.Formats.Plans;

/// <summary>A server of map tiles for the report to draw on, with the credit that it asks for.</summary>
/// <param name="Url">With {z}, {x} and {y}.</param>
/// <param name="Origin">The one place from which the report may then load pictures.</param>
/// <param name="Credit">Shown under the map.</param>
internal sealed partial record MapTiles(string Url, string Origin, string Credit)
{
    public const string Help =
        "Map tiles for the HTML report, as an address with {z}, {x} and {y}. Without it the report stays offline.";
    public const string CreditHelp = "The credit that the tiles' provider asks for.";

    /// <summary>Null if neither is given.</summary>
    public static MapTiles? Of(string? url, string? credit)
    {
        if (url is null && credit is null)
            return null;
        if (url is null || string.IsNullOrWhiteSpace(credit))
            throw new InputException("--tiles and --tiles-credit need each other");

        Match origin = PlainOrigin().Match(url);
        string[] parts = ["{z}", "{x}", "{y}"];
        if (!origin.Success || !parts.All(url.Contains))
            throw new InputException("--tiles takes the address of one server, with {z}, {x} and {y} in its path");
        return new(url, origin.Value, credit);
    }

    [GeneratedRegex(@"^https?://[A-Za-z0-9.-]+(:\d+)?(?=/)")]
    private static partial Regex PlainOrigin();
}
