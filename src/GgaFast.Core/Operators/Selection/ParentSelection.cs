using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators.Selection;

/// <summary>
/// Chooses who has children, and with whom. Parents take turns, and a mate is any other individual. The worst drop out as the budget
/// runs down, so that the population converges when the budget ends.
/// </summary>
internal sealed class ParentSelection(Island island)
{
    private readonly double droppedShare = island.Problem.Tuning[ChildParameters.DroppedShare];
    private readonly List<int> mates = [];
    private readonly List<int> parents = [];
    private int firstTurn;

    /// <summary>Selects for one generation.</summary>
    /// <param name="candidates">The individuals that are ready to be crossed.</param>
    /// <param name="timeLeft">The share that is left of the time for recombination.</param>
    /// <param name="onlyBest">Only the best has children, so that the rest stay diverse.</param>
    /// <param name="random">Decides whose turn is first.</param>
    public void Select(IEnumerable<int> candidates, double timeLeft, bool onlyBest, RandomStream random)
    {
        int remaining = Math.Max(2, (int)Math.Ceiling(island.Size * (1 - (droppedShare * (1 - timeLeft)))));
        int[] ranking = [.. candidates.OrderBy(individual => island.Population.Scores[individual])];
        mates.Clear();
        mates.AddRange(ranking.Take(remaining));
        parents.Clear();
        parents.AddRange(mates.Where(island.Own.Contains).Take(onlyBest ? 1 : mates.Count));

        // An island whose own individuals have all dropped out carries on with its best. A copy of another's would add nothing.
        if (parents.Count == 0)
            parents.Add(ranking.First(island.Own.Contains));
        firstTurn = random.Below(parents.Count);
    }

    public int ParentOf(int child) => parents[(firstTurn + child) % parents.Count];

    /// <summary>The parent itself only if there is no other.</summary>
    public int MateOf(int parent, ref RandomStream random)
    {
        int rank = random.Below(mates.Count);
        return mates[rank] == parent ? mates[(rank + 1) % mates.Count] : mates[rank];
    }
}
