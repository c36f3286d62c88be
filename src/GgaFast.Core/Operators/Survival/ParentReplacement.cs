using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;

namespace GgaFast.Operators.Survival;

/// <summary>
/// A child can replace only its own parent, which keeps the population diverse. The parent takes in all the improving parts of its
/// children that do not overlap, the best first, unless that brings it too near to a better individual.
/// </summary>
internal sealed class ParentReplacement(TaskPlanner planner, Crowding crowding)
{
    private readonly Island island = planner.Island;
    private readonly ImprovingParts?[] finderOfWorker = new ImprovingParts?[planner.Backend.Workers];

    /// <summary>Returns for each child how it changed its parent's score; null if nothing of it survives.</summary>
    public Score?[] Admit(IReadOnlyList<MutationTask> children)
    {
        var parts = new List<ImprovingPart>[children.Count];
        planner.Backend.ForEach(children.Count, (child, worker) => parts[child] = PartsOf(children[child], worker));
        var partsByParent =
            from child in Enumerable.Range(0, children.Count)
            from part in parts[child]
            orderby part.Change
            group part.Routes by children[child].Individual;

        HashSet<PlanBuilder> admitted = [];
        foreach (Mutant mutant in planner.Merge(partsByParent))
        {
            if (crowding.Refuses(mutant))
                continue;
            island.Store(mutant.Individual, mutant.Plan.View, mutant.Score);
            admitted.UnionWith(mutant.Results);
        }

        return Array.ConvertAll(parts, own => ChangeBy(own, admitted));
    }

    private static Score? ChangeBy(List<ImprovingPart> parts, HashSet<PlanBuilder> admitted)
    {
        Score? change = null;
        foreach (ImprovingPart part in parts)
        {
            if (admitted.Contains(part.Routes))
                change = part.Change + change.GetValueOrDefault();
        }

        return change;
    }

    private List<ImprovingPart> PartsOf(MutationTask child, int worker)
    {
        if (!child.Succeeded)
            return [];
        if (planner.Tuning[ChildParameters.SplitsChildren])
        {
            ImprovingParts finder = finderOfWorker[worker] ??= new(planner.Problem);
            return finder.Between(child.Replaced.View, child.Output.View);
        }

        Score change = planner.LossOf(child);
        return change < default(Score) ? [new(change, child.Output)] : [];
    }
}
