using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using GgaFast.Formats;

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

    public static Option<int?> Whole(string name, int least, int most, string description)
    {
        int? Parse(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                ? value
                : null;
        return Parsed(name, "N", description, $"a whole number from {least} to {most}", Parse);
    }

    public static Option<double?> Number(string name, string value, double least, double most, string description)
    {
        double? Parse(string text) =>
            Number(text) is double number && number >= least && number <= most ? number : null;
        return Parsed(
            name,
            value,
            description,
            $"a number from {NumberText.Of(least)} to {NumberText.Of(most)}",
            Parse
        );
    }

    public static Option<long?> Seed(string description)
    {
        static long? Parse(string text) =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null;
        return Parsed("--seed", "N", description, "a whole number", Parse);
    }

    public static Option<double[]?> Numbers(string name, string value, string description)
    {
        static double[]? Parse(string text)
        {
            double[] numbers = [.. text.Split(',').Select(part => Number(part) ?? double.NaN)];
            return numbers.All(number => number >= 0) ? numbers : null;
        }

        return Parsed(name, value, description, "numbers from 0, separated by commas", Parse);
    }

    public static Option<string?> Choice(string name, string[] choices, string description) =>
        Parsed(name, string.Join('|', choices), description, $"one of {string.Join(", ", choices)}", text =>
            Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        );

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), member => member.ToLowerInvariant());
        return Parsed<T?>(name, string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            names.Contains(text.ToLowerInvariant()) ? Enum.Parse<T>(text, ignoreCase: true) : null
        );
    }

    /// <summary>The parser gives an absent list as an empty one.</summary>
    public static double[]? Given(this ParseResult parsed, Option<double[]?> option) =>
        parsed.GetValue(option) is { Length: > 0 } values ? values : null;

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    public static Option<T?> Parsed<T>(
        string name,
        string value,
        string description,
        string allowed,
        Func<string, T?> parse
    ) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = (ArgumentResult result) =>
            {
                T? parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                    result.AddError($"{name} takes {allowed}, not {InputException.Quote(result.Tokens[0].Value)}");
                return parsed;
            },
        };
}
