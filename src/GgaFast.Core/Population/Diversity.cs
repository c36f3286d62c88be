using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>How far a population's plans are apart.</summary>
internal static class Diversity
{
    /// <summary>
    /// The mean of <see cref="Adjacency.DistanceTo"/> over all pairs of the individuals, from how many of them have each arc. It is 0 for
    /// a single one.
    /// </summary>
    public static double Of(Island island, IReadOnlyList<int> individuals)
    {
        Dictionary<ArcEnd, int> holders = [];
        long shared = 0;
        foreach (int individual in individuals)
        {
            foreach (ArcEnd end in EndsIn(island.Problem, new(island.Problem, island.Population[individual])))
            {
                int earlier = holders.GetValueOrDefault(end);
                shared += earlier;
                holders[end] = earlier + 1;
            }
        }

        double pairs = individuals.Count * (individuals.Count - 1.0) / 2;
        double ends = 2.0 * island.Problem.Stops;
        return pairs * ends == 0 ? 0 : 1 - (shared / (pairs * ends));
    }

    private static IEnumerable<ArcEnd> EndsIn(SearchProblem problem, Adjacency plan)
    {
        foreach (var (stop, (previous, next)) in plan.Sides.Index())
        {
            // Where a route is as good backwards, the two sides are told apart only if they have the same neighbour.
            bool hasSides = !problem.IsReversible || previous == next;
            yield return new(stop, previous, IsNext: false);
            yield return new(stop, next, IsNext: hasSides);
        }
    }

    private readonly record struct ArcEnd(int Stop, int Neighbour, bool IsNext);
}
