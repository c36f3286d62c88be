namespace GgaFast;

/// <summary>What makes one plan better than another, once both serve the same required customers.</summary>
public enum Objective
{
    /// <summary>The least cost, which is the distance unless the vehicle types or prizes say otherwise.</summary>
    Distance,

    /// <summary>The fewest vehicles, and then the least cost.</summary>
    Fleet,
}

/// <summary>The operators of the genetic algorithm.</summary>
public enum Algorithm
{
    /// <summary>Ruin and recreate, with route and edge crossovers.</summary>
    Fast,

    /// <summary>Those of Cruz-Chávez et al. (2019), as published.</summary>
    Paper,
}

/// <summary>How to solve a problem.</summary>
public sealed record SolveOptions
{
    internal const double DefaultSeconds = 10;
    internal const int PaperGenerations = 120;
    internal const int MostThreads = 1024;
    internal const int MostIslands = 1024;

    /// <summary>Wall time from the call. With neither this nor <see cref="Generations"/>, the budget is 10 s, or the paper's 120 generations for its algorithm.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A work budget. The same seed and options then give the same plan on any machine, unless a time limit cuts the run short.</summary>
    public int? Generations { get; init; }

    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; }

    /// <summary>Which operators to use.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>The threads to use; all cores by default.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, MostThreads);

    /// <summary>The seed of all random choices; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The populations in this process; 1 by default.</summary>
    public int Islands { get; init; } = 1;

    /// <summary>A plan to start from, even a partial or infeasible one. A feasible one never comes back worse.</summary>
    public Plan? InitialPlan { get; init; }

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(TimeLimit));
        ArgumentOutOfRangeException.ThrowIfNegative(Generations ?? 0, nameof(Generations));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MostThreads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Islands);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Islands, MostIslands);
        if (!Enum.IsDefined(Objective) || !Enum.IsDefined(Algorithm))
            throw new ArgumentException("The objective or the algorithm is unknown.");
    }
}
