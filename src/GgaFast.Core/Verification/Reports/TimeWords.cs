namespace GgaFast.Verification;

/// <summary>How messages spell times.</summary>
/// <param name="Clock">Spells a moment.</param>
/// <param name="Span">Spells a length of time, with its unit if that is known.</param>
internal sealed record TimeWords(Func<double, string> Clock, Func<double, string> Span)
{
    public static TimeWords Numbers { get; } = new(NumberText.Of, NumberText.Of);
}
