using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;

namespace GgaFast.Operators.Survival;

/// <summary>
/// Keeps the individuals apart. None may move to within some distance of a better one. That distance falls to nothing as the budget runs
/// out, so the population converges neither sooner nor later than it must (Segura et al. 2016).
/// </summary>
internal sealed class Crowding(Island island, Parents parents) : IStateful
{
    /// <summary>So many individuals tell the mean distance well enough.</summary>
    private const int MostMeasured = 32;

    private readonly double firstShare = island.Problem.Tuning[ChildParameters.LeastDistance];

    /// <summary>The mean distance between the annealed individuals; zero until it is first needed.</summary>
    private double firstDiversity;

    /// <summary>At zero, only a twin is too near.</summary>
    public double LeastDistance { get; private set; }

    private IEnumerable<int> Individuals => Enumerable.Range(0, island.Size).Where(island.Population.Holds);

    /// <summary>Sets the distance for a generation, by the share that is left of the time for recombination.</summary>
    public void Narrow(double timeLeft)
    {
        if (firstDiversity == 0 && timeLeft > 0 && island.Size > 1)
            firstDiversity = Diversity.Of(island, [.. Individuals.Take(MostMeasured)]);
        LeastDistance = firstShare * firstDiversity * timeLeft;
    }

    /// <summary>One that is too near already may still gain, as long as it comes no nearer.</summary>
    public bool Refuses(Mutant mutant)
    {
        Adjacency? after = null;
        foreach (int other in Individuals)
        {
            if (other == mutant.Individual || island.Population.Scores[other] > mutant.Score)
                continue;

            after ??= new(island.Problem, mutant.Plan.View);
            Adjacency better = parents[other].Adjacency;
            double distance = after.DistanceTo(better);
            if (distance <= LeastDistance && distance < parents[mutant.Individual].Adjacency.DistanceTo(better))
                return true;
        }

        return false;
    }

    public void Save(SavedState state) => state.PutReal("crowding.first-diversity", firstDiversity);

    public void Restore(SavedState state) => firstDiversity = state.Real("crowding.first-diversity");
}
