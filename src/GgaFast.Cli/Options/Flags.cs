using System.CommandLine;
using System.CommandLine.Parsing;
using GgaFast.Formats.Requests;

namespace GgaFast.Cli.Options;

/// <summary>
/// Options whose values are checked as they are parsed, with a message that says what is allowed. An absent option is
/// null.
/// </summary>
internal static class Flags
{
    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Files(string name, string description) =>
        new(name) { HelpName = "FILE", Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Whole(string name, int least, int most, string description) =>
        Parsed(name, ValueKinds.Whole(least, most), description);

    public static Option<double?> Number(string name, string value, double least, double most, string description) =>
        Parsed(name, ValueKinds.Number(value, least, most), description);

    public static Option<long?> Seed(string description) => Parsed("--seed", ValueKinds.Seed, description);

    public static Option<double[]?> Numbers(string name, string value, string description) =>
        Parsed(name, ValueKinds.Numbers(value), description);

    public static Option<string?> Choice(string name, string[] choices, string description) =>
        Parsed(name, ValueKinds.Choice(choices), description);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum => Parsed(name, ValueKinds.Choice<T>(), description);

    /// <summary>The parser gives an absent list as an empty one.</summary>
    public static double[]? Given(this ParseResult parsed, Option<double[]?> option) =>
        parsed.GetValue(option) is { Length: > 0 } values ? values : null;

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
    }

    public static Option<T?> Parsed<T>(string name, ValueKind<T> kind, string description) =>
        new(name)
        {
            HelpName = kind.Placeholder,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = (ArgumentResult result) =>
            {
                if (kind.Refusal(name, result.Tokens[0].Value) is { } refusal)
                    result.AddError(refusal);
                return kind.Parse(result.Tokens[0].Value);
            },
        };
}
