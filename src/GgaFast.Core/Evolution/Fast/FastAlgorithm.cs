using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution.Fast;

/// <summary>The tuned operators, and how their islands share a population.</summary>
internal sealed class FastAlgorithm : IAlgorithm
{
    /// <summary>An all-gather grows with the islands up to this many individuals, but never falls below one for each.</summary>
    private const int MostShared = 256;

    /// <summary>A scatter moves individuals away from their mates, so it waits this many generations between rounds.</summary>
    private const int ScatterPeriod = 8;

    /// <summary>The seconds past its limit for which a run may still tidy its plan.</summary>
    private const double FinishGrace = 0.05;

    /// <summary>Patience counts only once the first plan is cool, so that takes no longer than this many times the patience.</summary>
    private const double PatiencesToCool = 3;

    private readonly FastSizing sizing;
    private readonly bool gathered;

    /// <param name="problem">The problem.</param>
    /// <param name="work">The budget of one island.</param>
    /// <param name="islands">The islands of the whole run.</param>
    /// <param name="gathered">All islands hold the same population after an exchange.</param>
    /// <param name="individuals">The user's choice of how many individuals each island makes.</param>
    /// <param name="patience">The share of the budget for which the user waits for a gain, if there is such a limit.</param>
    public FastAlgorithm(
        SearchProblem problem,
        WorkEstimate work,
        int islands,
        bool gathered,
        int? individuals,
        double? patience = null
    )
    {
        this.gathered = gathered;
        sizing = new(problem, work, gathered ? islands : 1, individuals)
        {
            FirstCohortEnd = Math.Min(FastSizing.UsualFirstCohortEnd, (PatiencesToCool * patience) ?? 1),
        };
        int mostOwn = Math.Max(individuals ?? sizing.Cohort, MostShared / islands);
        PopulationSize = gathered ? Math.Min(sizing.Individuals, mostOwn) * islands : sizing.Individuals;
    }

    public int PopulationSize { get; }

    public bool MaySkipExchange => gathered;

    /// <summary>An individual must not be dealt away while it is being annealed.</summary>
    public bool ExchangesAt(long generation, double progress) =>
        gathered || (progress > sizing.AnnealingEnd && generation % ScatterPeriod == 0);

    public PlanView Finish(Island island, Deadline deadline)
    {
        var draft = new DraftPlan(island.Problem, island.BestPlan, deadline.WithGrace(FinishGrace));
        Polishing.Apply(draft);
        return draft.ToView();
    }

    public IOperators OperatorsFor(Island island, IBackend backend) => new FastOperators(island, sizing, backend);
}
