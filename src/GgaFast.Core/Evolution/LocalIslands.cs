using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>An island with its operators and its random stream.</summary>
internal sealed record EvolvingIsland(Island Island, IOperators Operators, RandomStream Random);

/// <summary>The islands of this process.</summary>
internal sealed class LocalIslands
{
    public LocalIslands(
        SearchProblem problem,
        IAlgorithm algorithm,
        SolveOptions options,
        ITransport transport,
        IBackend backend
    )
    {
        int size = algorithm.PopulationSize;
        Island Create(int number)
        {
            if (!options.IsGathered)
                return new(problem, number, size)
                {
                    Outgoing = new(0, (int)Math.Round(size * problem.Tuning[RunParameters.ScatterShare])),
                };
            var own = Segment.Of(number, transport.Clusters.Count, size);
            return new(problem, number, size) { Own = own, Outgoing = own };
        }

        var random = new RandomStream((ulong)options.Seed);
        Islands = [.. Enumerable.Range(transport.Local.Lower, transport.Local.Count).Select(Create)];
        Evolving = Array.ConvertAll(Islands, island => new EvolvingIsland(
            island,
            algorithm.OperatorsFor(island, backend),
            random.Fork(island.Number)
        ));
    }

    public Island[] Islands { get; }

    public EvolvingIsland[] Evolving { get; }

    /// <summary>The island with the best plan; the lowest among equals.</summary>
    public Island Leading => Islands.MinBy(island => island.BestScore)!;

    /// <inheritdoc cref="IOperators.IsSettled"/>
    public bool AreSettled => Array.TrueForAll(Evolving, island => island.Operators.IsSettled);

    /// <summary>Puts the user's plan, repaired, in place of each island's first own individual.</summary>
    public void StartFrom(Plan plan)
    {
        var repaired = new PlanBuilder();
        Islands[0].Problem.Repair(plan, repaired);
        foreach (Island island in Islands)
            island.Store(Math.Min(island.Own.Lower, island.Size - 1), repaired.View);
    }
}
