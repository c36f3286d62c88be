using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Routing;

namespace GgaFast.Evolution.Fast;

/// <summary>The tuned operators, and how their islands share a population.</summary>
internal sealed class FastAlgorithm : IAlgorithm
{
    /// <summary>The seconds past its limit for which a run may still polish its plan.</summary>
    private const double FinishGrace = 0.05;

    private readonly FastSizing sizing;
    private readonly bool gathered;
    private readonly int scatterPeriod;

    /// <param name="problem">The problem.</param>
    /// <param name="work">The budget of one island.</param>
    /// <param name="islands">The islands of the whole run.</param>
    /// <param name="gathered">All islands hold the same population after an exchange.</param>
    /// <param name="patience">The share of the budget for which the user waits for a gain, if there is such a limit.</param>
    public FastAlgorithm(SearchProblem problem, WorkEstimate work, int islands, bool gathered, double? patience)
    {
        Tuning tuning = problem.Tuning;
        this.gathered = gathered;
        scatterPeriod = tuning[RunParameters.ScatterPeriod];

        int? individuals = tuning[PopulationParameters.Size] is > 0 and int chosen ? chosen : null;
        double firstCohortLimit = (tuning[RunParameters.PatiencesToCool] * patience) ?? 1;
        sizing = new(problem, work, gathered ? islands : 1, individuals, firstCohortLimit);

        int mostOwn = Math.Max(individuals ?? sizing.Cohort, tuning[RunParameters.MostShared] / islands);
        PopulationSize = gathered ? Math.Min(sizing.Individuals, mostOwn) * islands : sizing.Individuals;
    }

    public SearchProfile Profile { get; init; } = SearchProfile.Off;

    public int PopulationSize { get; }

    public bool MaySkipExchange => gathered;

    /// <summary>An individual must not be dealt away while it is being annealed.</summary>
    public bool ExchangesAt(long generation, double progress) =>
        gathered || (progress > sizing.AnnealingEnd && generation % scatterPeriod == 0);

    public PlanView Finish(Island island, Deadline deadline)
    {
        var draft = new DraftPlan(island.Problem, island.BestPlan, deadline.WithGrace(FinishGrace));
        Polishing.Apply(draft, Profile);
        return draft.ToView();
    }

    public IOperators OperatorsFor(Island island, IBackend backend) =>
        new FastOperators(new(island, backend) { Profile = Profile }, sizing);
}
