namespace GgaFast.Verification;

/// <summary>Limits may be passed by the noise of doubles.</summary>
internal static class Tolerance
{
    public static double At(double limit) => 1e-6 + (1e-14 * limit);

    public static bool Exceeds(double value, double limit) => value > limit + At(limit);
}
