using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgaFast.Experiments.Statistics;

/// <summary>Wilcoxon's signed-rank test. Equal pairs are dropped, and tied differences share their mean rank.</summary>
/// <param name="Wins">The pairs in which the first is lower.</param>
/// <param name="Losses">Those in which it is higher.</param>
/// <param name="OneSided">
/// That the first is lower, by the normal approximation with tie correction and without continuity correction.
/// </param>
/// <param name="ExactTwoSided">From all assignments of signs; null for more than <see cref="MostExact"/> pairs.</param>
internal sealed record Wilcoxon(int Wins, int Losses, double OneSided, double? ExactTwoSided)
{
    public const int MostExact = 400;

    public static Wilcoxon Of(double[] first, double[] second)
    {
        // Rounding lets 0.3 - 0.2 tie with 0.2 - 0.1.
        double[] differences =
        [
            .. first.Zip(second, (a, b) => a == b ? 0 : Math.Round(a - b, 10)).Where(difference => difference != 0),
        ];
        if (differences.Length == 0)
            return new(0, 0, 1, 1);
        double[] ranks = differences.Select(difference => Math.Min(Math.Abs(difference), double.MaxValue)).Ranks();
        double against = ranks.Where((_, index) => differences[index] > 0).Sum();
        double total = ranks.Sum();
        double z = (against - (total / 2)) / Math.Sqrt(ranks.Sum(rank => rank * rank) / 4);
        int losses = differences.Count(difference => difference > 0);
        double? exact =
            ranks.Length > MostExact ? null : Math.Min(1, 2 * AtMost(ranks, Math.Min(against, total - against)));
        return new(ranks.Length - losses, losses, Normal.CDF(0, 1, z), exact);
    }

    /// <summary>
    /// The chance that a random subset of the ranks sums to at most <paramref name="sum"/>. Doubled, all ranks are
    /// whole.
    /// </summary>
    private static double AtMost(double[] ranks, double sum)
    {
        var chances = new double[(int)(2 * sum) + 1];
        chances[0] = 1;
        foreach (int rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (int total = chances.Length - 1; total >= 0; total--)
                chances[total] = (chances[total] + (total >= rank ? chances[total - rank] : 0)) / 2;
        }

        return chances.Sum();
    }
}
