using System.CommandLine;
using System.Globalization;
using System.IO.Hashing;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;
using GgaFast.Parameters;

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
        "population=0",
        "crossover-rate=1",
        "mutation-rate=0.8",
        "tournament=2",
        "rounds=100",
        "genes=all",
    ];

    /// <summary>
    /// The flags that decide a run's result, in the order that stored campaigns have. A campaign records the rounding, the objective
    /// and the algorithm in force, and has columns for the seed and the threads.
    /// </summary>
    private static readonly string[] Recorded =
    [
        "time-limit",
        "patience",
        "generations",
        "backend",
        "islands",
        "clusters",
        "exchange",
        "population",
        "crossover-rate",
        "mutation-rate",
        "tournament",
        "rounds",
        "genes",
        "lanes",
        "flat",
        "initial",
        .. ProblemOptions.All.Except([ProblemOptions.Rounding, ProblemOptions.Strict]).Select(option => option.Name),
    ];

    /// <summary>The flags, and then the parameters of <paramref name="options"/>. One that has a short form is recorded in that.</summary>
    public static IEnumerable<string> Of(ParseResult parsed, SolveOptions options)
    {
        Dictionary<string, string> flags = GivenFlags(parsed);
        foreach (var parameter in options.Parameters)
        {
            if (ParameterOptions.ShortForm(parameter, options.Algorithm) is { } setting)
                flags[setting.Split('=')[0]] = setting;
        }

        IEnumerable<string> parameters = Tuning
            .Of(options.Parameters, options.Algorithm, warn: _ => { })
            .Changed.Where(parameter => ParameterOptions.ShortForm(parameter, options.Algorithm) is null)
            .Select(Tuning.Spell);
        return [.. Recorded.Where(flags.ContainsKey).Select(name => flags[name]).Except(Defaults), .. parameters];
    }

    /// <summary>Each as NAME=VALUE, by its name.</summary>
    private static Dictionary<string, string> GivenFlags(ParseResult parsed)
    {
        Dictionary<string, string> flags = [];
        foreach (Option option in parsed.CommandResult.Command.Options)
        {
            if (parsed.GetResult(option) is not { Implicit: false } given)
                continue;
            IEnumerable<string> values = given
                .Tokens.Select(token => Canonical(option.Name, token.Value))
                .DefaultIfEmpty("yes");
            string name = option.Name.TrimStart('-');
            flags[name] = $"{name}={string.Join(',', values)}";
        }

        return flags;
    }

    /// <summary>A plan or a fleet is also named by its content, which the instance's hash does not wholly cover.</summary>
    private static string Canonical(string option, string value)
    {
        if (option is "--initial" or "--fleet" or "--traffic")
            return File.Exists(value) ? $"{value}#{XxHash32.HashToUInt32(File.ReadAllBytes(value)):x8}" : value;
        if (option is "--matrix" or "--depot")
            return value;
        return WordReader.IsNumber(value, out double number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : value.ToLowerInvariant();
    }
}
