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

    public bool HasLongGenerations => true;

    public bool MaySkipExchange => false;

    public bool ExchangesAt(long generation, double progress) => true;

    public IOperators OperatorsFor(Island island, IBackend backend) => new PaperOperators(island, this, backend);
}
