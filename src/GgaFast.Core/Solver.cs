using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Kernels.Simd;
using GgaFast.Population;
using GgaFast.Tables;

namespace GgaFast;

/// <summary>Plans routes. Solves share no state, so any number may run at once.</summary>
public static class Solver
{
    /// <summary>Searches until the budget ends, and returns the best plan, verified. Cancelling returns the best so far and throws nothing.</summary>
    /// <param name="problem">What to plan.</param>
    /// <param name="options">The budget and the objective; by default the least cost in 10 s on all cores.</param>
    /// <param name="progress">Called on the solving thread, between generations.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ArgumentException">An option is out of range, or the initial plan is not of this problem.</exception>
    public static PlanReport Solve(Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Run(problem, options ?? new(), new(), progress, cancellationToken).Report;

    internal static (PlanReport Report, SearchStatistics Statistics) Run(
        Problem problem, SolveOptions options, SearchSettings settings, IProgress<SolveProgress>? progress, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options.Check();
        long began = Stopwatch.GetTimestamp() - (long)(settings.Spent.TotalSeconds * Stopwatch.Frequency);
        var statistics = new SearchStatistics();
        var tables = new SearchTables(problem, options.Objective);
        var incumbent = new Incumbent(tables, options.InitialPlan);
        IBackendSource source = settings.Backend ?? new CpuSource(options.Threads, VectorWidths.Widest);
        ITransport transport = settings.Transport ?? new InProcessTransport(options.Islands, settings.Clusters);
        var budget = new Budget(options, settings, source, tables.Customers, began, token);
        using IBackend backend = source.Open(tables);
        var archipelago = new Archipelago(tables, options, settings, transport, budget.Work, backend);
        if (options.InitialPlan is { } initial)
        {
            var repaired = new Draft();
            tables.Repair(initial, repaired);
            foreach (Island island in archipelago.Islands)
                island.Store(Math.Min(island.Own.Lower, island.Size - 1), repaired.View);
        }

        statistics.End(Phase.Tables);
        void Observe()
        {
            bool improved = incumbent.Offer(archipelago.Leading, budget.Elapsed, statistics.Convergence);
            progress?.Report(new(incumbent.Report) { Elapsed = TimeSpan.FromSeconds(budget.Elapsed), Fraction = budget.Progress, Moves = statistics.Moves, Improved = improved });
        }

        new GenerationLoop(archipelago, backend, transport, new(tables), budget, settings, statistics).Run(Observe);
        Observe();
        incumbent.Take(archipelago.Leading);
        (statistics.Generations, statistics.Population) = (budget.Generation, archipelago.Islands[0].Size);
        return (incumbent.Report.Value, statistics);
    }
}
