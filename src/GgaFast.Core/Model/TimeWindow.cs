namespace GgaFast;

/// <summary>A span of time that includes both of its ends.</summary>
/// <param name="Start">The earliest time; zero or more.</param>
/// <param name="End">The latest time; infinity if there is none.</param>
public readonly record struct TimeWindow(double Start, double End)
{
    /// <summary>Any time.</summary>
    public static TimeWindow Always => new(0, double.PositiveInfinity);
}
