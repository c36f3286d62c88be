using System.Globalization;

namespace GgaFast.Formats.Requests;

/// <summary>The values that an option takes.</summary>
/// <param name="Placeholder">What stands for the value in the help.</param>
/// <param name="Allowed">The same in words, for a refusal.</param>
/// <param name="Parse">Null for a text that is no such value.</param>
internal sealed record ValueKind<T>(string Placeholder, string Allowed, Func<string, T?> Parse)
{
    /// <summary>Null if the text is such a value.</summary>
    public string? Refusal(string option, string text) =>
        Parse(text) is null ? $"{option} takes {Allowed}, not {InputException.Quote(text)}" : null;
}

internal static class ValueKinds
{
    public static ValueKind<bool?> OnOrOff { get; } =
        new("", "true or false", text => bool.TryParse(text, out bool isOn) ? isOn : null);

    /// <summary>A double cannot hold every seed, so it is tried second.</summary>
    public static ValueKind<long?> Seed { get; } =
        new("N", "a whole number", text =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long seed)
                ? seed
                : WholeIn(text, int.MinValue, int.MaxValue)
        );

    public static ValueKind<string> Text(string placeholder) => new(placeholder, "any text", text => text);

    public static ValueKind<int?> Whole(int least, int most) =>
        new("N", $"a whole number from {least} to {most}", text => WholeIn(text, least, most));

    public static ValueKind<double?> Number(string placeholder, double least, double most) =>
        new(placeholder, $"a number from {NumberText.Of(least)} to {NumberText.Of(most)}", text =>
            NumberIn(text, least, most)
        );

    public static ValueKind<double[]> Numbers(string placeholder) =>
        new(placeholder, "numbers from 0, separated by commas", text =>
        {
            double[] numbers = [.. text.Split(',').Select(part => NumberIn(part, 0, double.MaxValue) ?? -1)];
            return numbers.Contains(-1) ? null : numbers;
        });

    public static ValueKind<string> Choice(params string[] choices) =>
        new(string.Join('|', choices), $"one of {string.Join(", ", choices)}", text =>
            Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        );

    public static ValueKind<T?> Choice<T>()
        where T : struct, Enum
    {
        ValueKind<string> names = Choice(Array.ConvertAll(Enum.GetNames<T>(), member => member.ToLowerInvariant()));
        return new(names.Placeholder, names.Allowed, text =>
            names.Parse(text) is null ? null : Enum.Parse<T>(text, ignoreCase: true)
        );
    }

    public static double? NumberIn(string text, double least, double most)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value >= least && value <= most ? value : null;
    }

    private static int? WholeIn(string text, int least, int most) =>
        NumberIn(text, least, most) is double number && double.IsInteger(number) ? (int)number : null;
}
