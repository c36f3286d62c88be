using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>The parents of one child, with the empty task that will repair it.</summary>
internal readonly record struct Couple(MutationTask Task, Parent Parent, Parent Mate, RandomStream Random);

/// <summary>Makes children, by a crossover or a reheat, and plans their first repairs.</summary>
internal sealed class Breeder(TaskPlanner planner, ChildRepair repair)
{
    private readonly Crossovers crossovers = new(planner.Problem);
    private readonly Reheat reheat = new(planner.Tuning);
    private readonly Offspring?[] childOfWorker = new Offspring?[planner.Backend.Workers];

    /// <summary>Returns the operator that made each child; null if all that could are off.</summary>
    public string?[] Breed(Couple[] couples)
    {
        var operators = new string?[couples.Length];
        planner.Backend.ForEach(couples.Length, (index, worker) => operators[index] = Breed(couples[index], worker));
        return operators;
    }

    private string? Breed(Couple couple, int worker)
    {
        (MutationTask task, Parent parent, Parent mate, RandomStream random) = couple;
        Score score = planner.Island.Population.Scores[task.Individual];
        Offspring child = childOfWorker[worker] ??= new(planner.Problem);
        child.StartFrom(parent.Plan);

        if (!reheat.Claims(score, ref random) && crossovers.Cross(child, parent, mate, ref random) is { } crossover)
        {
            repair.Plan(task, child, parent.Plan, repair.SeamNeighbours, random);
            return crossover.Weight.Name;
        }

        if (!reheat.IsOn)
            return null;
        reheat.MarkPatch(child, parent.Plan, score, ref random);
        repair.Plan(task, child, parent.Plan, reheat.Neighbours, random);
        return Reheat.Name;
    }
}
