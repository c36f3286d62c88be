using System.Collections.ObjectModel;
using GgaFast.Segments;

namespace GgaFast;

/// <summary>How to solve a problem.</summary>
public sealed record SolveOptions
{
    internal const double DefaultSeconds = 10;

    /// <summary>With only a patience, a run is laid out for this many times as long.</summary>
    internal const double PatiencesInARun = 30;

    internal const int MostThreads = 1024;
    internal const int MostIslands = 1024;
    internal const int MostTasksAtOnce = 65_536;

    /// <summary>
    /// Wall time from the call. With neither this nor <see cref="Generations"/>, the budget is 10 s, of which a small
    /// problem takes only what it needs, or the paper's 120 generations for its algorithm.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// A work budget. The same seed and options then give the same plan on any machine, unless a time limit cuts the
    /// run short.
    /// </summary>
    public int? Generations { get; init; }

    /// <summary>
    /// Ends the run once its best plan has not improved for so long. The time in which the first plan is still being cooled does not
    /// count. With no other limit, the run ends after thirty times this, or 10 s if that is longer.
    /// </summary>
    public TimeSpan? Patience { get; init; }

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

    /// <summary>Where the run is saved as it goes. If it holds a checkpoint, the run resumes from there.</summary>
    public ICheckpointStore? Checkpoint { get; init; }

    /// <summary>Where mutation is evaluated; by default on <see cref="Threads"/> of the CPU.</summary>
    public Processor? Processor { get; init; }

    /// <summary>
    /// The tasks that an island plans to run at once: by default as many as the hardware runs, but 2 under a work budget, whose
    /// plan must not depend on the hardware. Raise it for a work budget on many cores or a GPU. These are not the lanes of a vector.
    /// </summary>
    public int? Lanes { get; init; }

    /// <summary>
    /// Values for some of <see cref="SearchParameter.All"/>, by name. A run that resumes also keeps those of its checkpoint, unless
    /// they are set here.
    /// </summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Whether to fill <see cref="PlanReport.Profile"/>.</summary>
    public bool Profile { get; init; }

    /// <summary>Whether to fill <see cref="PlanReport.Trace"/>.</summary>
    public bool Trace { get; init; }

    internal ExchangeKind Exchange { get; init; }

    /// <summary>Into how many clusters the islands of this process are grouped, without a transport of their own.</summary>
    internal int Clusters { get; init; } = 1;

    /// <summary>Whether all islands hold the same population after an exchange.</summary>
    internal bool IsGathered => Exchange == ExchangeKind.AllGather;

    internal int? TasksAtOnce => Lanes;

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Parameters);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Lanes ?? 1, nameof(Lanes));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Lanes ?? 1, MostTasksAtOnce, nameof(Lanes));
        ArgumentOutOfRangeException.ThrowIfLessThan(TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(TimeLimit));
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(
            Patience ?? TimeSpan.MaxValue,
            TimeSpan.Zero,
            nameof(Patience)
        );
        ArgumentOutOfRangeException.ThrowIfNegative(Generations ?? 0, nameof(Generations));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MostThreads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Islands);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Islands, MostIslands);
        if (!Enum.IsDefined(Objective) || !Enum.IsDefined(Algorithm))
            throw new ArgumentException("The objective or the algorithm is unknown.");
    }
}
