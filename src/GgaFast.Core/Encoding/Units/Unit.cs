namespace GgaFast.Encoded.Units;

/// <summary>
/// A fixed-point unit. Whatever is used up (travel, service, demand) rounds up and every limit rounds down, so a plan that
/// is feasible in integers is feasible in truth.
/// </summary>
/// <param name="Factor">Integer steps for each of the user's units.</param>
/// <param name="Most">Larger values are cut to this.</param>
internal readonly record struct Unit(double Factor, int Most)
{
    /// <summary>Keeps 0.3 × 10 from rounding up to 4. It is a thousandth of the verifier's tolerance.</summary>
    public double Noise => Math.Min(1e-9 * Factor, 0.01);

    /// <summary>The largest factor up to <paramref name="room"/> that is <paramref name="steps"/> times a power of two.</summary>
    public static double LargestFactor(long steps, double room) =>
        Math.ScaleB(steps, Math.ILogB(Math.Min(room, 1e12) / steps));

    /// <summary>The least power of ten that makes all finite values whole; zero if none up to a million does.</summary>
    public static int DecimalSteps(ReadOnlySpan<double> values)
    {
        int steps = 1;
        foreach (double value in values)
        {
            while (double.IsFinite(value) && Math.Abs((value * steps) - Math.Round(value * steps)) > 1e-9 * steps)
            {
                steps *= 10;
                if (steps > 1_000_000)
                    return 0;
            }
        }

        return steps;
    }

    public int Up(double value) => (int)Math.Clamp(Math.Ceiling((value * Factor) - Noise), 0, Most);

    /// <summary>A limit. No limit stays none even where the factor is zero.</summary>
    public int Limit(double value) => double.IsInfinity(value) ? Most : Down(value);

    public int Down(double value) => (int)Math.Clamp(Math.Floor((value * Factor) + Noise), 0, Most);
}
