using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Makes the island's individuals, each annealed from a start of its own. They are cooled one cohort after another, and a
/// cohort is no larger than it takes to occupy every lane, so the first good plan comes early.
/// </summary>
internal sealed class Founding(Nursery nursery, FastSizing sizing)
{
    /// <summary>In costs per visit. A hotter start finds better structures and wastes more steps; breeding does the last of the cooling if it follows.</summary>
    private const double Hot = 3.5;
    private const double Cold = 0.04;
    private const double ColdBeforeBreeding = 0.1;

    /// <summary>How many of the island's own individuals are finished.</summary>
    public int Founded { get; set; }

    /// <summary>How far the present cohort has cooled, from 0 to 1.</summary>
    public double Cooled { get; set; }

    /// <summary>The individuals came from a checkpoint, and need no founding if its run was past that stage.</summary>
    public bool Adopted { get; set; }

    private Segment Cohort => new(nursery.Island.Own.Lower + Founded, Math.Min(sizing.Cohort, nursery.Island.Own.Count - Founded));

    /// <summary>Whether this generation is the founding's.</summary>
    public bool Continues(Generation generation)
    {
        if (Adopted && generation.Progress >= sizing.FoundingEnd)
            Founded = nursery.Island.Own.Count;
        Adopted = false;
        return Founded < nursery.Island.Own.Count;
    }

    public void Plan(Generation generation)
    {
        RandomStream random = generation.Random;
        Segment cohort = Cohort;
        if (Cooled == 0)
            StartCohort(cohort, random.Fork(-1));

        int cohortsLeft = (nursery.Island.Own.Count - Founded + sizing.Cohort - 1) / sizing.Cohort;
        double stepsLeft = Math.Max(1, generation.StepsUntil(sizing.FoundingEnd) * (1 - Cooled) / (cohortsLeft - Cooled));

        // A cohort ends with a whole generation, not with a sliver of one.
        double steps = stepsLeft < 1.3 * generation.Steps ? Math.Max(stepsLeft, generation.Steps / 4) : generation.Steps;
        double cooled = steps >= stepsLeft ? 1 : Cooled + ((1 - Cooled) * steps / stepsLeft);
        double hot = Temperature(Cooled), cold = Temperature(cooled);
        Cooled = cooled;

        for (int individual = cohort.Lower; individual < cohort.End; individual++)
            Neighbourhoods.Split(nursery, individual, sizing.Parts(cohort.Count), ref random);
        foreach (MutationTask task in nursery.Tasks.From(0))
        {
            int share = (int)(steps * task.Input.View.Size / cohort.Count / nursery.Tables.Customers) + 2;
            nursery.Configure(task, cooled == 1 ? TaskMode.Improve : TaskMode.Anneal, share, hot, cold, new(((ulong)random.Bits() << 32) + random.Bits()));
            task.Elastic = hot < 1.25 * cold;
        }
    }

    public void Replace()
    {
        Segment cohort = Cohort;
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
            nursery.Island.Store(individual, nursery.Merge(nursery.Island.Population[individual], nursery.Tasks.Where(task => task.Individual == individual)));
        if (Cooled == 1)
            (Founded, Cooled) = (Founded + cohort.Count, 0);
    }

    private double Temperature(double cooled) => Annealing.Between(Hot, sizing.Breeds ? ColdBeforeBreeding : Cold, cooled);

    /// <summary>A new start is the most diverse. Where it cannot match the best plan's fleet, the best plan is melted down instead.</summary>
    private void StartCohort(Segment cohort, RandomStream random)
    {
        Island island = nursery.Island;
        for (int individual = cohort.Lower; individual < cohort.End; individual++)
        {
            if (!island.Population.Holds(individual) && !nursery.Tables.FewestVehiclesFirst)
                GreedyStart.Build(nursery, individual, random.Fork(individual));
            if (island.Population.Scores[individual] with { Cost = 0 } > island.Population.Scores[island.Best] with { Cost = 0 })
                island.Population.Copy(individual, island.Population, island.Best);
        }
    }
}
