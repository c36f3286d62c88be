using System.Runtime.CompilerServices;

namespace GgaFast.Encoded;

/// <summary>How far the customers are from the depots.</summary>
internal static class RoundTrips
{
    /// <summary>Further kinds of vehicle are not looked at.</summary>
    private const int MostDepots = 16;

    /// <summary>For each customer, the distance of the shortest route that serves it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] ShortestRoundTrips(this ScaledProblem problem)
    {
        var shortest = new long[problem.Customers];
        Array.Fill(shortest, long.MaxValue);
        for (int kind = 0; kind < Math.Min(problem.Kinds, MostDepots); kind++)
        {
            for (int customer = 0; customer < shortest.Length; customer++)
                shortest[customer] = Math.Min(shortest[customer], problem.Distance(kind, [customer]));
        }

        return shortest;
    }
}
