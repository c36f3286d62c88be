using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's crossover-k. At each of two positions, the customers that the two parents hold there trade places within the
/// child, so none is repeated. The child keeps its parent's route lengths.
/// </summary>
internal static class CrossoverK
{
    /// <summary>Writes the visits of the child that takes after <paramref name="parent"/>; false if that child is infeasible.</summary>
    public static bool Cross(
        SearchProblem problem,
        PlanView parent,
        PlanView mate,
        ReadOnlySpan<int> positions,
        Span<int> visits
    )
    {
        parent.Visits.CopyTo(visits);
        foreach (int position in positions)
        {
            int own = visits.IndexOf(parent.Visits[position]);
            int other = visits.IndexOf(mate.Visits[position]);
            if (other >= 0)
                (visits[own], visits[other]) = (visits[other], visits[own]);
        }

        var child = new PlanView(visits, parent.RouteEnds, parent.Kinds, parent.Unserved);
        for (int route = 0; route < child.RouteCount; route++)
        {
            if (
                !child.Route(route).SequenceEqual(parent.Route(route))
                && !problem.IsFeasible(child.Kinds[route], child.Route(route))
            )
                return false;
        }

        return true;
    }
}
