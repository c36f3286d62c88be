using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators;

/// <summary>A set of operators, sized for one run.</summary>
internal interface IAlgorithm
{
    /// <summary>The individuals that each island holds.</summary>
    int PopulationSize { get; }

    /// <summary>
    /// Whether a later exchange makes up for one that was left out, because each island changes only its own
    /// individuals.
    /// </summary>
    bool MaySkipExchange { get; }

    /// <summary>Whether individuals may be exchanged after this many generations, with this share of the budget used.</summary>
    bool ExchangesAt(long generation, double progress);

    IOperators OperatorsFor(Island island, IBackend backend);

    /// <summary>The plan to hand out when the budget has ended: the island's best, or one that is no worse.</summary>
    PlanView Finish(Island island, Deadline deadline);
}

/// <summary>One algorithm's operators on one island, in the order in which the generation loop calls them.</summary>
internal interface IOperators : IStateful
{
    /// <summary>The name of the stage that has the present generation; null if no stage has anything left to do.</summary>
    string? Stage { get; }

    /// <summary>If not, the best plan may stand still for long while work is under way that will beat it.</summary>
    bool IsSettled => true;

    /// <summary>Whether <see cref="Start"/> finds the best plan there is.</summary>
    bool HasOptimum => false;

    /// <summary>Makes the first plans, around any that are there already. It makes at least one, whatever the deadline.</summary>
    void Start(RandomStream random, Deadline deadline);

    /// <summary>Takes the plans that a checkpoint of another shape put into the population as its own work.</summary>
    void AdoptPopulation();

    void Select(Generation generation);

    /// <summary>Crosses the selected individuals, and returns what is to be mutated.</summary>
    IReadOnlyList<MutationTask> Cross(Generation generation);

    /// <summary>The tasks that deserve more steps, now that they have run. It is asked until there are none.</summary>
    IReadOnlyList<MutationTask> MutateAgain() => [];

    /// <summary>Puts the mutants into the population.</summary>
    void Replace(Generation generation);
}
