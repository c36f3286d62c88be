using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>How far plans are apart, by the broken-pairs distance (Prins 2009): the share of one's arcs that the other lacks.</summary>
internal static class Diversity
{
    /// <summary>
    /// The mean distance over all pairs of the individuals, from how many of them have each arc. It is 0 for a single one.
    /// </summary>
    public static double Of(Island island, IReadOnlyList<int> individuals)
    {
        Dictionary<ArcEnd, int> holders = [];
        long shared = 0;
        foreach (int individual in individuals)
        {
            foreach (ArcEnd end in EndsIn(island.Problem, island.Population[individual]))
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

    /// <summary>Two for each stop. An unserved stop is its own neighbour.</summary>
    private static List<ArcEnd> EndsIn(SearchProblem problem, PlanView plan)
    {
        List<ArcEnd> ends = [];
        void Add(int stop, int previous, int next)
        {
            if (problem.IsReload(stop))
                return;

            // Where a route is as good backwards, the two sides are told apart only if they have the same neighbour.
            bool hasSides = !problem.IsReversible || previous == next;
            ends.Add(new(stop, Place(problem, previous), IsNext: false));
            ends.Add(new(stop, Place(problem, next), IsNext: hasSides));
        }

        for (int route = 0; route < plan.RouteCount; route++)
        {
            int depot = problem.DepotOf(plan.Kinds[route]);
            int[] nodes = [depot, .. plan.Route(route), depot];
            for (int position = 1; position < nodes.Length - 1; position++)
                Add(nodes[position], nodes[position - 1], nodes[position + 1]);
        }

        foreach (int stop in plan.Unserved)
            Add(stop, stop, stop);
        return ends;
    }

    /// <summary>One reload is as good as another.</summary>
    private static int Place(SearchProblem problem, int node) => problem.IsReload(node) ? problem.Stops : node;

    private readonly record struct ArcEnd(int Stop, int Neighbour, bool IsNext);
}
