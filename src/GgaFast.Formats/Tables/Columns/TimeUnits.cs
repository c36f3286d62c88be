namespace GgaFast.Formats.Tables;

/// <summary>The words for units of time.</summary>
internal static class TimeUnits
{
    private static readonly Dictionary<string, TimeUnit> ByWord = Enum.GetValues<TimeUnit>()
        .SelectMany(unit => HeaderWords.Of("units", Name(unit)).Select(word => (word, unit)))
        .ToDictionary();

    public static string Name(TimeUnit? unit) => $"{unit}".ToLowerInvariant();

    public static TimeUnit? Named(string word) => ByWord.TryGetValue(word, out TimeUnit unit) ? unit : null;

    public static TimeUnit? Of(Column? column) =>
        column?.Unit is "ms" or "milliseconds" ? TimeUnit.Seconds : Named(column?.Unit ?? "");

    /// <summary>If either unit is unknown, both are taken to be the same.</summary>
    public static double Convert(double amount, TimeUnit? from, TimeUnit? to) =>
        from is null || to is null || from == to ? amount : amount * (int)from / (int)to;
}
