using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>The crossovers that a run uses, and the draw among them.</summary>
internal sealed class Crossovers
{
    private readonly ICrossover[] used;
    private readonly int[] weights;

    public Crossovers(SearchProblem problem)
    {
        int WeightOf(ICrossover crossover) => problem.Tuning[crossover.Weight] * crossover.AptitudeFor(problem);

        used = Array.FindAll(All, crossover => WeightOf(crossover) > 0);
        weights = Array.ConvertAll(used, WeightOf);
    }

    /// <summary>A new crossover is one more entry here.</summary>
    public static ICrossover[] All { get; } = [new EdgeAssembly(), new RouteExchange()];

    /// <summary>Crosses at a random place where the parents differ, and returns the crossover; null if none can.</summary>
    public ICrossover? Cross(Offspring child, Parent parent, Parent mate, ref RandomStream random)
    {
        child.Meet(mate.Plan);
        int start = child.AnyDifference(ref random);
        if (start < 0 || used.Length == 0)
            return null;

        ICrossover drawn = Draw(ref random);
        ICrossover? able = drawn.CanStartAt(child, start)
            ? drawn
            : Array.Find(used, other => other.CanStartAt(child, start));
        able?.Cross(child, parent, mate, start, ref random);
        return able;
    }

    private ICrossover Draw(ref RandomStream random)
    {
        int ticket = used.Length == 1 ? 0 : random.Below(weights.Sum());
        int index = 0;
        for (; ticket >= weights[index]; index++)
            ticket -= weights[index];
        return used[index];
    }
}
