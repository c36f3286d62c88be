using GgaFast.Mutation;
using GgaFast.Population;

namespace GgaFast.Operators.Paper;

/// <summary>The algorithm as published.</summary>
/// <param name="PopulationSize">The individuals on each island.</param>
/// <param name="CrossoverRate">The share of the pairs that are crossed.</param>
/// <param name="Tournament">Best-selection takes the best of this many.</param>
internal sealed record PaperAlgorithm(int PopulationSize, double CrossoverRate, int Tournament) : IAlgorithm
{
    public const int PublishedPopulation = 100;
    public const int PublishedGenerations = 120;
    public const int DefaultRounds = 100;

    /// <summary>More starts than this, over all islands, take longer than they gain.</summary>
    private const int MostStarts = 240;

    private const int TightStarts = 16;

    /// <summary>The rounds of mutation-s after its first descent.</summary>
    public int Rounds { get; init; } = DefaultRounds;

    /// <summary>A gene is a customer or a vehicle; otherwise only a customer.</summary>
    public bool HasVehicleGenes { get; init; } = true;

    /// <summary>The islands of the whole run.</summary>
    public int Islands { get; init; } = 1;

    /// <summary>How many individuals of an island have a start of their own. The others begin as copies of those.</summary>
    public int StartsEach => Math.Clamp(MostStarts / Islands, 1, PopulationSize);

    /// <summary>
    /// Where the fewest vehicles are wanted, a few starts work at that, which is slow. They come late in the run's starts, so that a
    /// time limit cuts little else short. But an island beyond the population's size has an empty segment, and passes nothing on.
    /// </summary>
    public bool IsTightStart(Island island, int individual)
    {
        int islandsWithSegments = Math.Min(Islands, PopulationSize);
        int startsAfterIt = ((islandsWithSegments - island.Number) * StartsEach) - individual - 1;
        return island.Problem.FewestVehiclesFirst && startsAfterIt is >= 0 and < TightStarts;
    }

    public bool MaySkipExchange => false;

    public bool ExchangesAt(long generation, double progress) => true;

    public IOperators OperatorsFor(Island island, IBackend backend) => new PaperOperators(island, this, backend);
}
