using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Evolution.Fast;
using GgaFast.Evolution.Requests;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators;
using GgaFast.Operators.Paper;
using GgaFast.Profiling;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast;

/// <summary>The verified best plan of a run, and what the run did.</summary>
internal sealed record SearchResult(PlanReport Report, SearchStatistics Statistics);

/// <summary>Plans routes. Solves share no state, so any number may run at once.</summary>
public static class Solver
{
    /// <summary>
    /// Searches until the budget ends, and returns the best plan, verified. Cancelling returns the best so far and
    /// throws nothing.
    /// </summary>
    /// <param name="problem">What to plan.</param>
    /// <param name="options">The budget and the objective; by default the least cost in 10 s on all cores.</param>
    /// <param name="progress">Called on the solving thread, between generations.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ArgumentException">
    /// An option or a parameter is wrong, the initial plan is not of this problem, or the algorithm cannot honour a rule.
    /// </exception>
    /// <exception cref="CheckpointException">The checkpoint cannot be resumed.</exception>
    /// <exception cref="MissingComponentException">The problem is too large for the GPU.</exception>
    public static PlanReport Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Run(new(problem, options ?? new()), progress, cancellationToken).Report;

    /// <summary>
    /// As <see cref="Solve"/>, on a thread of its own. A task that is cancelled still completes, with the best plan so far.
    /// </summary>
    public static Task<PlanReport> SolveAsync(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => OwnThread.Run(() => Solve(problem, options, progress, cancellationToken));

    internal static SearchResult Run(
        SolveRequest request,
        IProgress<SolveProgress>? progress = null,
        CancellationToken token = default
    )
    {
        long began = Stopwatch.GetTimestamp() - (long)(request.Spent.TotalSeconds * Stopwatch.Frequency);
        var statistics = new SearchStatistics();
        var setup = new RunSetup(request);
        SolveOptions options = setup.Options;
        var problem = new SearchProblem(request.Problem, options.Objective, setup.Tuning);
        var budget = new Budget(setup, began, token);
        SearchProfile profile = options.Profile ? new() : SearchProfile.Off;
        ITransport transport = request.Transport ?? new InProcessTransport(options.Islands, options.Clusters);
        using var backend = new TimedBackend(OpenBackend(problem, setup), statistics);
        var search = new Search
        {
            Problem = problem,
            Setup = setup,
            Algorithm = Choose(problem, options, budget.Work, transport.Clusters.Count, profile),
            Backend = backend,
            Transport = transport,
            Budget = budget,
            Incumbent = new(problem),
            Statistics = statistics,
            Profile = profile,
        };
        if (options.InitialPlan is { } initial)
        {
            search.Incumbent.StartFrom(initial);
            search.Local.StartFrom(initial);
        }

        var loop = new GenerationLoop(search, progress);
        statistics.End(Phase.Scaling);
        EndReason reason = loop.Run();

        search.Incumbent.Take(search.Algorithm.Finish(search.Local.Leading, budget.Limit));
        statistics.Generations = budget.Generation;
        statistics.Population = search.Algorithm.PopulationSize;
        var account = new RunAccount(
            setup.Notes,
            setup.Tuning.Changed,
            profile.Rows(problem.Scales.CostStep),
            loop.Trace
        )
        {
            Summary = statistics.Summary(reason, TimeSpan.FromSeconds(budget.Elapsed)),
        };
        return new(search.Incumbent.Report.Value.MadeBy(account), statistics);
    }

    /// <summary>What the request's budget buys on this machine.</summary>
    internal static WorkEstimate EstimateWork(SolveRequest request) =>
        new Budget(new(request), began: 0, CancellationToken.None).Work;

    private static IBackend OpenBackend(SearchProblem problem, RunSetup setup)
    {
        SolveOptions options = setup.Options;
        if (options.Processor is CpuProcessor cpu)
            return cpu.OpenBackend(problem, options.Threads);

        var use = new DeviceUse(Swaps: options.Algorithm == Algorithm.Paper, ByClock: options.Generations is null);
        return new AssistedBackend(problem, options.Processor!, options.Threads, use, setup.Warn);
    }

    private static IAlgorithm Choose(
        SearchProblem problem,
        SolveOptions options,
        WorkEstimate work,
        int islands,
        SearchProfile profile
    )
    {
        if (options.Algorithm == Algorithm.Paper)
            return new PaperAlgorithm(problem.Tuning, islands) { Profile = profile };

        double? patience = options.Generations is null ? options.Patience / options.TimeLimit : null;
        return new FastAlgorithm(problem, work, islands, options.IsGathered, patience) { Profile = profile };
    }
}
