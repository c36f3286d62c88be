using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgaFast.Experiments.Statistics;

/// <summary>Friedman's test on a table of instances by methods, lower being better, with the tests on pairs that follow it.</summary>
internal sealed class Friedman
{
    private readonly int instances;
    private readonly int methods;

    public Friedman(double[][] rows)
    {
        instances = rows.Length;
        methods = rows[0].Length;
        double[][] ranks = Array.ConvertAll(rows, row => row.Select(value => Math.Min(value, double.MaxValue)).Ranks());
        MeanRanks = [.. Enumerable.Range(0, methods).Select(method => ranks.Average(row => row[method]))];
        Statistic =
            12.0
            * instances
            / (methods * (methods + 1.0))
            * MeanRanks.Sum(rank => Math.Pow(rank - ((methods + 1) / 2.0), 2));
        double ties = ranks.Sum(row => row.CountBy(rank => rank).Sum(tie => Math.Pow(tie.Value, 3) - tie.Value));
        TieCorrected = Statistic == 0 ? 0 : Statistic / (1 - (ties / (instances * (Math.Pow(methods, 3) - methods))));
    }

    public double[] MeanRanks { get; }

    public double Statistic { get; }

    public double TieCorrected { get; }

    /// <summary>The upper tail of chi-squared, worked out directly so that small values keep their digits.</summary>
    public double P(double statistic) => SpecialFunctions.GammaUpperRegularized((methods - 1) / 2.0, statistic / 2);

    /// <summary>Two-sided and unadjusted, from the difference of two mean ranks (Demšar 2006).</summary>
    public double PairP(int first, int second)
    {
        double standardError = Math.Sqrt(methods * (methods + 1.0) / (6 * instances));
        return 2 * Normal.CDF(0, 1, -Math.Abs(MeanRanks[first] - MeanRanks[second]) / standardError);
    }
}
