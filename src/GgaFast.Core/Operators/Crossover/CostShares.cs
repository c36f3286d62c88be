using GgaFast.Encoded;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// Each customer's fair share of a plan's cost: its load's part of a full vehicle's way there and back, and the drive from a neighbour.
/// With these, routes can be compared that do not serve quite the same customers. The unit is the mean drive from a neighbour.
/// </summary>
internal sealed class CostShares
{
    private readonly double[] shares;

    public CostShares(ScaledProblem problem)
    {
        int[] loads = problem.Load[0];
        double capacity = Math.Max(1, loads[problem.Customers..].Max());
        long[] roundTrips = problem.ShortestRoundTrips();
        double[] spacings = problem.Neighbours.Spacings[..problem.Stops];
        double meanSpacing = Math.Max(1, spacings.DefaultIfEmpty().Average());

        shares = new double[problem.Customers];
        for (int stop = 0; stop < problem.Stops; stop++)
            shares[stop] = ((roundTrips[stop] * (loads[stop] / capacity)) + spacings[stop]) / meanSpacing;
        MeanLoad = Math.Max(1, loads[..problem.Stops].DefaultIfEmpty().Average());
    }

    public double MeanLoad { get; }

    /// <summary>A reload has none.</summary>
    public double this[int customer] => shares[customer];
}
