using GgaFast.Operators;
using GgaFast.Operators.Paper;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>The settings for research and for the grid. The command line offers them; the library's public surface does not.</summary>
internal sealed record SearchSettings
{
    public ExchangeKind Exchange { get; init; }

    /// <summary>Into how many clusters the islands of this process are grouped, without a transport of their own.</summary>
    public int Clusters { get; init; } = 1;

    /// <summary>The paper's population, or the individuals that each fast island makes. By default 100, or sized from the budget.</summary>
    public int? Population { get; init; }

    public double CrossoverRate { get; init; } = 1;

    /// <summary>The share of the population that a scatter deals out.</summary>
    public double MutationRate { get; init; } = 0.8;

    public int Tournament { get; init; } = 2;

    /// <summary>The rounds of the paper's iterated local search.</summary>
    public int Rounds { get; init; } = PaperAlgorithm.DefaultRounds;

    /// <summary>Whether the paper's genes are vehicles as well as customers.</summary>
    public bool HasVehicleGenes { get; init; } = true;

    /// <summary>Under MPI, rank 0's estimate: all ranks must size their populations alike, whatever their hardware.</summary>
    public WorkEstimate? Work { get; init; }

    /// <summary>The time limit is only a ceiling, so a small problem need not use it up.</summary>
    public bool EndsEarly { get; init; }

    public ITransport? Transport { get; init; }

    /// <summary>How much of the time limit was spent before the solve, on starting and reading.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>Whether all islands hold the same population after an exchange.</summary>
    public bool IsGathered => Exchange == ExchangeKind.AllGather;
}
