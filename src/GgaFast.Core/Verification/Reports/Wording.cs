namespace GgaFast.Verification;

/// <summary>How messages spell times, distances and loads: as the user's own files do.</summary>
/// <param name="Clock">Spells a moment.</param>
/// <param name="Span">Spells a length of time, with its unit if that is known.</param>
internal sealed record Wording(Func<double, string> Clock, Func<double, string> Span)
{
    public static Wording Plain { get; } = new(NumberText.Of, NumberText.Of);

    /// <summary>Empty if it is not known.</summary>
    public string DistanceUnit { get; init; } = "";

    /// <summary>The header of each load, if the file has any.</summary>
    public string[] LoadNames { get; init; } = [];

    public string Distance(double length) => $"{NumberText.Of(length)} {DistanceUnit}".TrimEnd();

    /// <summary>Words such as " of 'Crates'", to follow an amount. None for the only load, if that has no name.</summary>
    public string OfLoad(int dimension, int dimensions)
    {
        if (dimension < LoadNames.Length)
            return $" of '{LoadNames[dimension]}'";
        return dimensions == 1 ? "" : $" of load {dimension + 1}";
    }
}
