using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgaFast.Experiments.Statistics;

/// <summary>The mean of some paired differences, by Student's t, and what it would take to tell it from zero.</summary>
internal sealed class PairedDifference(double[] differences)
{
    /// <summary>The chance with which further pairs are to settle it.</summary>
    private const double Power = 0.8;

    public int Pairs => differences.Length;

    public MeanInterval Interval { get; } = MeanInterval.Of(differences);

    /// <summary>Every pair is equal, so there is no difference to find.</summary>
    public bool IsNone => Pairs > 1 && Array.TrueForAll(differences, difference => difference == 0);

    /// <summary>The 95% interval does not hold zero.</summary>
    public bool IsSettled => Math.Abs(Interval.Mean) > Interval.HalfWidth;

    /// <summary>
    /// The further pairs after which the interval would probably leave zero out, if the true mean and spread are as measured. It is
    /// infinite for a mean of zero, and not a number for fewer than two pairs.
    /// </summary>
    public double MorePairs
    {
        get
        {
            if (Pairs < 2)
                return double.NaN;
            if (IsSettled || IsNone)
                return 0;

            double quantiles = Normal.InvCDF(0, 1, 0.975) + Normal.InvCDF(0, 1, Power);
            double needed = Math.Pow(quantiles * differences.StandardDeviation() / Interval.Mean, 2);

            // Two more make up for Student's t in place of the normal quantiles (Guenther 1981).
            return Math.Max(1, Math.Ceiling(needed) + 2 - Pairs);
        }
    }
}
