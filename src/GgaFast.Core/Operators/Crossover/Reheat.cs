using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// A child with no mate: a patch of its parent, which the repair anneals again. It brings what no individual has, and stands in where
/// there is nothing to cross.
/// </summary>
internal sealed class Reheat(Tuning tuning)
{
    private readonly int percent = tuning[ChildParameters.Reheat];

    public static string Name => ChildParameters.Reheat.Name;

    public bool IsOn => percent > 0;

    /// <summary>The patch is one customer and this many of its neighbours.</summary>
    public int Neighbours { get; } = tuning[ChildParameters.ReheatNeighbours];

    /// <summary>Repairing a crossed child takes penalties, and those would only stand in the way of an incomplete plan.</summary>
    public bool Claims(Score parent, ref RandomStream random) => parent.Missing > 0 || random.Percent(percent);

    public void MarkPatch(Offspring child, PlanView parent, Score score, ref RandomStream random)
    {
        bool isAtUnserved = score.Missing > 0 && random.Percent(tuning[ChildParameters.ReheatAtUnserved]);
        int centre = isAtUnserved
            ? parent.Unserved[random.Below(parent.Unserved.Length)]
            : random.Below(child.Problem.Stops);
        child.Seams.Add(centre);
    }
}
