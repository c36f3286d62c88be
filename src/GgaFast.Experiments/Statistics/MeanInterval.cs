using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgaFast.Experiments.Statistics;

/// <summary>A mean, and half of its 95% confidence interval by Student's t. What too few values cannot give is not a number.</summary>
internal readonly record struct MeanInterval(double Mean, double HalfWidth)
{
    public static MeanInterval Of(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        if (values.Length < 2)
            return new(values.Mean(), double.NaN);

        double quantile = StudentT.InvCDF(0, 1, values.Length - 1, 0.975);
        return new(values.Mean(), quantile * values.StandardDeviation() / Math.Sqrt(values.Length));
    }
}
