using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Evolution.Fast;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators;
using GgaFast.Operators.Paper;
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
    /// An option is out of range, the initial plan is not of this problem, or the algorithm cannot honour a rule.
    /// </exception>
    /// <exception cref="CheckpointException">The checkpoint cannot be resumed.</exception>
    /// <exception cref="MissingComponentException">The problem is too large for the GPU.</exception>
    public static PlanReport Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Run(problem, options ?? new(), new(), progress, cancellationToken).Report;

    internal static SearchResult Run(
        Problem model,
        SolveOptions options,
        SearchSettings settings,
        IProgress<SolveProgress>? progress = null,
        CancellationToken token = default
    )
    {
        ArgumentNullException.ThrowIfNull(model, "problem");
        var statistics = new SearchStatistics();
        bool hasNoLimit = options is { TimeLimit: null, Generations: null, Patience: null, Algorithm: Algorithm.Fast };
        settings = settings with { EndsEarly = settings.EndsEarly || hasNoLimit };
        options = WithDefaults(options, model, statistics.Notes);
        long began = Stopwatch.GetTimestamp() - (long)(settings.Spent.TotalSeconds * Stopwatch.Frequency);
        var problem = new SearchProblem(model, options.Objective);
        Budget budget = BudgetFor(model, options, settings, began, token);
        ITransport transport = settings.Transport ?? new InProcessTransport(options.Islands, settings.Clusters);
        using var backend = new TimedBackend(OpenBackend(problem, options, statistics.Notes), statistics);
        var search = new Search
        {
            Problem = problem,
            Options = options,
            Settings = settings,
            Algorithm = Choose(options, problem, settings, budget.Work, transport.Clusters.Count),
            Backend = backend,
            Transport = transport,
            Budget = budget,
            Incumbent = new(problem),
            Statistics = statistics,
        };
        if (options.InitialPlan is { } initial)
        {
            search.Incumbent.NeverDoWorseThan(initial);
            search.Local.StartFrom(initial);
        }

        var loop = new GenerationLoop(search, progress);
        statistics.End(Phase.Scaling);
        loop.Run();

        search.Incumbent.Take(search.Algorithm.Finish(search.Local.Leading, budget.Limit));
        statistics.Generations = budget.Generation;
        statistics.Population = search.Algorithm.PopulationSize;
        return new(search.Incumbent.Report.Value, statistics);
    }

    /// <summary>What these options buy on this machine.</summary>
    internal static WorkEstimate EstimateWork(Problem model, SolveOptions options) =>
        BudgetFor(model, WithDefaults(options, model, notes: []), new(), began: 0, CancellationToken.None).Work;

    private static IBackend OpenBackend(SearchProblem problem, SolveOptions options, List<string> notes)
    {
        if (options.Processor is CpuProcessor cpu)
            return cpu.OpenBackend(problem, options.Threads);

        var use = new DeviceUse(Swaps: options.Algorithm == Algorithm.Paper, ByClock: options.Generations is null);
        return new AssistedBackend(problem, options.Processor!, options.Threads, use, cause =>
            notes.Add($"warning: {cause}")
        );
    }

    /// <summary>
    /// A run and its estimate must be sized alike, or ranks and islands give different plans. A device only assists, so the CPU
    /// sets the size.
    /// </summary>
    private static Budget BudgetFor(
        Problem model,
        SolveOptions options,
        SearchSettings settings,
        long began,
        CancellationToken token
    )
    {
        Processor cpu = options.Processor as CpuProcessor ?? new CpuProcessor(options.Threads, VectorWidths.Widest);
        return new(
            options with
            {
                Processor = cpu,
            },
            settings,
            model.Customers.Count,
            began,
            token,
            RelativeSpeed(model)
        );
    }

    /// <summary>A step under a day's rules takes about five of the plain problem.</summary>
    private static double RelativeSpeed(Problem model) => model.DayRule is null ? 1 : 0.2;

    private static SolveOptions WithDefaults(SolveOptions options, Problem model, List<string> notes)
    {
        options.Check();
        if (model.DayRule is { } rule && options.Algorithm == Algorithm.Paper)
            throw new ProblemException($"the paper's algorithm cannot honour {rule}; use the fast one");
        if (model.DayRule is not null && options.Processor is not (null or CpuProcessor))
        {
            notes.Add($"the device cannot plan {model.DayRule}, so the CPU does");
            options = options with { Processor = null };
        }
        options = options with
        {
            Processor = options.Processor ?? new CpuProcessor(options.Threads, VectorWidths.Widest),
        };
        if (options.TimeLimit is not null || options.Generations is not null)
            return options;
        if (options.Patience is { } patience)
            return options with
            {
                TimeLimit = TimeSpan.FromSeconds(
                    Math.Clamp(SolveOptions.PatiencesInARun * patience.TotalSeconds, SolveOptions.DefaultSeconds, 1e8)
                ),
            };
        if (options.Algorithm == Algorithm.Paper)
            return options with { Generations = PaperAlgorithm.PublishedGenerations };
        return options with { TimeLimit = TimeSpan.FromSeconds(SolveOptions.DefaultSeconds) };
    }

    private static IAlgorithm Choose(
        SolveOptions options,
        SearchProblem problem,
        SearchSettings settings,
        WorkEstimate work,
        int islands
    )
    {
        if (options.Algorithm == Algorithm.Paper)
            return new PaperAlgorithm(
                settings.Population ?? PaperAlgorithm.PublishedPopulation,
                settings.CrossoverRate,
                settings.Tournament
            )
            {
                Rounds = settings.Rounds,
                HasVehicleGenes = settings.HasVehicleGenes,
                Islands = islands,
            };
        double? patience = options.Generations is null ? options.Patience / options.TimeLimit : null;
        return new FastAlgorithm(problem, work, islands, settings.IsGathered, settings.Population, patience);
    }
}
