using GgaFast.Evolution.Requests;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Profiling;
using GgaFast.Randomness;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>The parts of one run in this process, which the generation loop and its policies share.</summary>
internal sealed class Search
{
    /// <summary>
    /// Changes whenever the scales, the meaning of a saved field or the use of random numbers do, so that an older checkpoint is not
    /// taken as this run's own.
    /// </summary>
    private const int Revision = 10;

    public required SearchProblem Problem { get; init; }

    public required RunSetup Setup { get; init; }

    public required IAlgorithm Algorithm { get; init; }

    public required IBackend Backend { get; init; }

    public required ITransport Transport { get; init; }

    public required Budget Budget { get; init; }

    public required Incumbent Incumbent { get; init; }

    public required SearchStatistics Statistics { get; init; }

    public required SearchProfile Profile { get; init; }

    public SolveOptions Options => Setup.Options;

    public LocalIslands Local => field ??= new(Problem, Algorithm, Options, Transport, Backend);

    /// <summary>Null if the problem has no balance.</summary>
    public Balancer? Balancer => Problem.Model.Balances.Count == 0 ? null : field ??= new(this);

    public SegmentCodec Codec => field ??= new(Problem);

    /// <summary>The islands of all processes.</summary>
    public int IslandCount => Transport.Clusters.Count;

    /// <summary>Equal for two runs whose islands can take over each other's state as it is.</summary>
    public long Shape
    {
        get
        {
            long[] traits =
            [
                IslandCount,
                Algorithm.PopulationSize,
                Budget.Work.TasksAtOnce,
                (long)Options.Algorithm,
                (long)Options.Objective,
                (long)Options.Exchange,
            ];
            return (long)traits.Aggregate(new RandomStream(Revision), (hash, trait) => hash.Fork(trait)).Key;
        }
    }
}
