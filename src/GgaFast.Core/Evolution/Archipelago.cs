using GgaFast.Operators.Fast;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>The islands of this process, with their operators and random streams.</summary>
internal sealed class Archipelago
{
    private const int PaperPopulation = 100;

    /// <summary>An all-gather of fast individuals grows with the islands up to this size, but never below one for each.</summary>
    private const int MostShared = 256;

    /// <summary>Changes whenever the operators' memory or their use of random numbers does, so that an older checkpoint is not taken as this run's own.</summary>
    private const int SearchRevision = 1;

    public Archipelago(SearchTables tables, SolveOptions options, SearchSettings settings, ITransport transport, WorkEstimate work, IBackend backend)
    {
        int count = transport.Clusters.Count;
        bool paper = options.Algorithm == Algorithm.Paper;
        IsGathered = settings.Exchange == ExchangeKind.AllGather;
        var sizing = new FastSizing(tables, work, IsGathered ? count : 1, settings.Population);
        int size = paper ? settings.Population ?? PaperPopulation
            : IsGathered ? Math.Min(sizing.Individuals, Math.Max(settings.Population ?? sizing.Cohort, MostShared / count)) * count
            : sizing.Individuals;
        Islands = [.. Enumerable.Range(transport.Local.Lower, transport.Local.Count).Select(number => new Island(tables, number, size)
        {
            Own = IsGathered ? Segment.Of(number, count, size) : new(0, size),
            Outgoing = IsGathered ? Segment.Of(number, count, size) : new(0, (int)Math.Round(size * settings.MutationRate)),
        })];
        Operators = Array.ConvertAll(Islands, island => paper ? new PaperOperators(island, settings, backend) : (IOperators)new FastOperators(island, sizing, backend));
        Seed = options.Seed;
        HasLongGenerations = paper;
        MaySkipExchange = !paper && IsGathered;
        ScatterFrom = paper || IsGathered ? 0 : sizing.FoundingEnd;

        var shape = new RandomStream(SearchRevision);
        foreach (long trait in (long[])[count, size, work.Lanes, (long)options.Algorithm, (long)options.Objective, (long)settings.Exchange])
            shape = shape.Fork(trait);
        Shape = (long)shape.Key;
    }

    public Island[] Islands { get; }

    public IOperators[] Operators { get; }

    public long Seed { get; }

    /// <summary>Whether all islands hold the same population after an exchange.</summary>
    public bool IsGathered { get; }

    /// <summary>Whether one generation may take longer than a user would wait for an interrupted run.</summary>
    public bool HasLongGenerations { get; }

    /// <summary>Whether a later round makes up for one that was left out, because each island changes only its own individuals.</summary>
    public bool MaySkipExchange { get; }

    /// <summary>The progress before which nothing is exchanged: a fast individual must not be dealt away while it is being annealed.</summary>
    public double ScatterFrom { get; }

    /// <summary>Equal for two runs whose islands can take over each other's state as it is.</summary>
    public long Shape { get; }

    public Island Leading => Islands.MinBy(island => island.Population.Scores[island.Best])!;

    public RandomStream Random(Island island) => new RandomStream((ulong)Seed).Fork(island.Number);
}
