using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>One algorithm's operators on one island, in the order in which the generation loop calls them.</summary>
internal interface IOperators
{
    /// <summary>All that the operators carry from one generation to the next besides the population, for checkpoints.</summary>
    long[] Memory { get; set; }

    /// <summary>Makes the first plans, around any that are there already. It makes at least one, whatever the deadline.</summary>
    void Start(RandomStream random, Deadline deadline);

    /// <summary>Takes the plans that a checkpoint of another shape put into the population as its own work.</summary>
    void AdoptPopulation();

    void Select(Generation generation);

    /// <summary>Crosses the selected individuals, and returns what is to be mutated.</summary>
    IReadOnlyList<MutationTask> Cross(Generation generation);

    /// <summary>Puts the mutants into the population.</summary>
    void Replace(Generation generation);
}

/// <summary>One island's view of one generation.</summary>
/// <param name="Number">Counted from zero.</param>
/// <param name="Random">The stream of this seed, island and generation.</param>
/// <param name="Progress">The share of the budget used so far.</param>
/// <param name="Steps">The mutation steps to spend.</param>
/// <param name="Lanes">How many tasks run at once, or are taken to under a work budget.</param>
/// <param name="StepsInBudget">The steps that the whole budget buys, at the rate measured so far.</param>
internal readonly record struct Generation(long Number, RandomStream Random, double Progress, long Steps, int Lanes, double StepsInBudget)
{
    public double StepsUntil(double progress) => (progress - Progress) * StepsInBudget;

    /// <summary>The generation as if the budget had begun at <paramref name="start"/>.</summary>
    public Generation After(double start) => this with { Progress = (Progress - start) / (1 - start), StepsInBudget = StepsInBudget * (1 - start) };
}
