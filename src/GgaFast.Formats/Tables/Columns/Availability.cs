namespace GgaFast.Formats.Tables;

/// <summary>Whether a vehicle can be used today.</summary>
internal static class Availability
{
    /// <summary>From a yes or no, or a word such as "maintenance". Null for any other text.</summary>
    public static bool? Of(string cell) =>
        Answers.Of(cell) ?? (HeaderWords.MeaningOf("availability", cell) is { } state ? state == "yes" : null);
}
