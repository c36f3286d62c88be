namespace GgaFast.Evolution;

/// <summary>The paper's two ways to share mutated segments.</summary>
internal enum ExchangeKind
{
    /// <summary>Each island mutates its own segment and sends it to all.</summary>
    AllGather,

    /// <summary>Each island mutates a share of its population and deals it out evenly.</summary>
    Scatter,
}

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

    /// <summary>How many tasks an island plans to run at once. By default the back end's lanes, or 2 under a work budget.</summary>
    public int? Lanes { get; init; }

    /// <summary>Under MPI, rank 0's estimate: all ranks must size their populations alike, whatever their hardware.</summary>
    public WorkEstimate? Work { get; init; }

    public IBackendSource? Backend { get; init; }

    public ITransport? Transport { get; init; }

    /// <summary>The checkpoint to resume from.</summary>
    public byte[]? Resume { get; init; }

    /// <summary>Makes the run take checkpoints. Only the process with island 0 is called.</summary>
    public Action<byte[]>? SaveCheckpoint { get; init; }

    /// <summary>How much of the time limit was spent before the solve, on starting and reading.</summary>
    public TimeSpan Spent { get; init; }
}
