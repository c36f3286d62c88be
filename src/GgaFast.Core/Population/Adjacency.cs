using System.Runtime.CompilerServices;
using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>
/// What each stop of a plan stands between. An unserved stop is its own neighbour, and one reload is as good as another.
/// </summary>
internal sealed class Adjacency
{
    private readonly bool isReversible;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency(SearchProblem problem, PlanView plan)
    {
        int Place(int node) => problem.IsReload(node) ? problem.Stops : node;

        isReversible = problem.IsReversible;
        Sides = new (int, int)[problem.Stops];
        for (int stop = 0; stop < Sides.Length; stop++)
            Sides[stop] = (stop, stop);

        for (int route = 0; route < plan.RouteCount; route++)
        {
            int depot = problem.DepotOf(plan.Kinds[route]);
            ReadOnlySpan<int> visits = plan.Route(route);
            for (int position = 0; position < visits.Length; position++)
            {
                int previous = position > 0 ? visits[position - 1] : depot;
                int next = position + 1 < visits.Length ? visits[position + 1] : depot;
                if (!problem.IsReload(visits[position]))
                    Sides[visits[position]] = (Place(previous), Place(next));
            }
        }
    }

    /// <summary>By stop.</summary>
    public (int Previous, int Next)[] Sides { get; }

    /// <summary>The broken-pairs distance (Prins 2009): the share of the stops' neighbours that the other plan does not have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DistanceTo(Adjacency other)
    {
        int shared = 0;
        for (int stop = 0; stop < Sides.Length; stop++)
        {
            (int previous, int next) = Sides[stop];
            (int otherPrevious, int otherNext) = other.Sides[stop];
            int forwards = (previous == otherPrevious ? 1 : 0) + (next == otherNext ? 1 : 0);
            int backwards = (previous == otherNext ? 1 : 0) + (next == otherPrevious ? 1 : 0);
            shared += isReversible ? Math.Max(forwards, backwards) : forwards;
        }

        return 1 - (shared / (2.0 * Sides.Length));
    }
}
