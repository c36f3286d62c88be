using GgaFast.Mutation;
using GgaFast.Operators.Polish;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;

namespace GgaFast.Operators.Paper;

/// <summary>The algorithm as published.</summary>
/// <param name="tuning">The run's parameters.</param>
/// <param name="islands">The islands of the whole run.</param>
internal sealed class PaperAlgorithm(Tuning tuning, int islands) : IAlgorithm
{
    public const int PublishedGenerations = 120;

    public SearchProfile Profile { get; init; } = SearchProfile.Off;

    public int PopulationSize { get; } = tuning[PaperParameters.Population];

    /// <summary>How many individuals of an island have a start of their own. The others begin as copies of those.</summary>
    public int StartsEach => Math.Clamp(tuning[PaperParameters.MostStarts] / islands, 1, PopulationSize);

    /// <summary>
    /// Where the fewest vehicles are wanted, a few starts work at that, which is slow. They come late in the run's starts, so that a
    /// time limit cuts little else short. But an island beyond the population's size has an empty segment, and passes nothing on.
    /// </summary>
    public bool IsTightStart(Island island, int individual)
    {
        int islandsWithSegments = Math.Min(islands, PopulationSize);
        int startsAfterIt = ((islandsWithSegments - island.Number) * StartsEach) - individual - 1;
        return island.Problem.FewestVehiclesFirst
            && startsAfterIt >= 0
            && startsAfterIt < tuning[PaperParameters.TightStarts];
    }

    public bool MaySkipExchange => false;

    public bool ExchangesAt(long generation, double progress) => true;

    public IOperators OperatorsFor(Island island, IBackend backend) => new PaperOperators(island, this, backend);

    public PlanView Finish(Island island, Deadline deadline)
    {
        var draft = new DraftPlan(island.Problem, island.BestPlan, deadline);
        IdleVehicles.Serve(draft);
        return draft.ToView();
    }
}
