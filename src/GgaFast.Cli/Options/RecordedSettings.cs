using System.CommandLine;
using System.Globalization;
using System.IO.Hashing;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Options;

/// <summary>Options as a campaign records them: one spelling for each value, and nothing for a default.</summary>
internal static class RecordedSettings
{
    private static readonly string[] Defaults =
    [
        "backend=simd",
        "islands=1",
        "clusters=1",
        "exchange=allgather",
        "crossover-rate=1",
        "mutation-rate=0.8",
        "tournament=2",
        "rounds=100",
        "genes=all",
    ];

    /// <summary>The rounding is left out, because a campaign records the one in force.</summary>
    public static IEnumerable<string> Of(ParseResult parsed, IEnumerable<Option> options)
    {
        foreach (Option option in options.Where(option => option.Name != "--rounding"))
        {
            if (parsed.GetResult(option) is not { Implicit: false } given)
                continue;
            IEnumerable<string> values = given
                .Tokens.Select(token => Canonical(option.Name, token.Value))
                .DefaultIfEmpty("yes");
            string setting = $"{option.Name[2..]}={string.Join(',', values)}";
            if (!Defaults.Contains(setting))
                yield return setting;
        }
    }

    /// <summary>A plan or a fleet is also named by its content, which the instance's hash does not wholly cover.</summary>
    private static string Canonical(string option, string value)
    {
        if (option is "--initial" or "--fleet" && File.Exists(value))
            return $"{value}#{XxHash32.HashToUInt32(File.ReadAllBytes(value)):x8}";
        if (option is "--initial" or "--fleet" or "--matrix" or "--depot")
            return value;
        return WordReader.IsNumber(value, out double number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : value.ToLowerInvariant();
    }
}
