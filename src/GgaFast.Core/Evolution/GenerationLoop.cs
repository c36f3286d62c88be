using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>The paper's section 4.2, for either set of operators.</summary>
internal sealed class GenerationLoop(Search search, IProgress<SolveProgress>? progress)
{
    private readonly EvolvingIsland[] islands = search.Local.Evolving;
    private readonly Budget budget = search.Budget;
    private readonly SearchStatistics statistics = search.Statistics;
    private readonly ExchangePolicy exchange = new(search);
    private readonly CheckpointPolicy checkpoints = new(search);
    private readonly Patience patience = new(search);
    private readonly GenerationRecorder recorder = new(search);

    public IReadOnlyList<TraceRow> Trace => recorder.Trace;

    public EndReason Run()
    {
        checkpoints.Resume();
        bool goesOn = Start();
        while (goesOn && !budget.WorkDone)
        {
            recorder.Begin();
            Generation[] generations = Select();
            MutationTask[] offspring = Cross(generations);
            double steps = Mutate(offspring);
            Replace(generations, steps);
            Signals signals = Exchange();
            recorder.End(offspring);

            goesOn = !signals.HasFlag(Signals.Stop);
            checkpoints.AfterGeneration(signals);
            ReportProgress();
        }

        EndReason reason = WhyEnded();
        search.Balancer?.Finish();
        checkpoints.Finish();
        ReportProgress();
        return reason;
    }

    /// <summary>Under a clock, another process may see the end of the time a moment sooner, and stop this one.</summary>
    private EndReason WhyEnded()
    {
        if (budget.WorkDone)
            return EndReason.Generations;
        if (budget.Limit.Token.IsCancellationRequested)
            return EndReason.Cancelled;
        if (search.Problem.Customers == 0 || (patience.HasRunOut && islands[0].Operators.HasOptimum))
            return EndReason.Optimum;
        bool isSpent = patience.HasRunOut || (budget.Generation > 0 && !budget.Limit.Passed && IsIdle);
        return isSpent ? EndReason.NoGain : EndReason.TimeLimit;
    }

    private bool MustStop => budget.Limit.Passed || patience.HasRunOut;

    /// <summary>
    /// With its last stages switched off, a run may have nothing left to do. Islands in step go on for each other's sake.
    /// </summary>
    private bool IsIdle
    {
        get
        {
            bool isInStep = budget.IsWorkBudget && search.IslandCount > 1;
            return !isInStep && Array.TrueForAll(islands, island => island.Operators.Stage is null);
        }
    }

    /// <summary>Makes the initial plans; false if there is nothing more to do.</summary>
    private bool Start()
    {
        foreach (EvolvingIsland island in islands)
            island.Operators.Start(island.Random.Fork(-1), budget.Limit);
        search.Balancer?.Start();
        statistics.End(Phase.Start);
        budget.BeginSearch();
        ReportProgress();
        return search.Problem.Customers > 0 && (budget.IsWorkBudget || !MustStop);
    }

    private Generation[] Select()
    {
        Generation[] generations = Array.ConvertAll(islands, island => budget.Next(island.Random));
        foreach (var (island, generation) in islands.Zip(generations))
            island.Operators.Select(generation);
        statistics.End(Phase.Selection);
        return generations;
    }

    private MutationTask[] Cross(Generation[] generations)
    {
        MutationTask[] offspring =
        [
            .. islands.SelectMany((island, index) => island.Operators.Cross(generations[index])),
        ];
        statistics.End(Phase.Crossover);
        return offspring;
    }

    /// <summary>Returns the steps that were planned, in all rounds.</summary>
    private double Mutate(MutationTask[] tasks)
    {
        double steps = 0;
        do
        {
            search.Backend.Mutate(tasks, checkpoints.MutationDeadline);
            steps += tasks.Sum(task => (double)task.Steps);
            statistics.Add(tasks.Sum(task => (long)task.Moves), tasks.Sum(task => (long)task.Accepted));
            statistics.End(Phase.Mutation);
            recorder.AfterMutation(tasks);

            tasks = [.. islands.SelectMany(island => island.Operators.MutateAgain())];
            statistics.End(Phase.Selection);
        } while (tasks.Length > 0);
        return steps;
    }

    private void Replace(Generation[] generations, double steps)
    {
        foreach (var (island, generation) in islands.Zip(generations))
            island.Operators.Replace(generation);
        search.Balancer?.Tend(steps / islands.Length);
        budget.Advance(steps / islands.Length);
        statistics.End(Phase.Replacement);
    }

    /// <summary>The segments also carry the decisions to stop and to save, which islands in step must take together.</summary>
    private Signals Exchange()
    {
        Signals own = MustStop || IsIdle ? Signals.Stop : Signals.None;
        Signals all = exchange.Run(own | checkpoints.Signals);
        statistics.End(Phase.Exchange);
        return all;
    }

    private void ReportProgress()
    {
        bool improved = search.Incumbent.Offer(search.Local.Leading, budget.Elapsed, statistics.Convergence);
        patience.Note(improved);
        progress?.Report(
            new(search.Incumbent.Report)
            {
                Elapsed = TimeSpan.FromSeconds(budget.Elapsed),
                Fraction = budget.Progress,
                Moves = statistics.Moves,
                Improved = improved,
            }
        );
    }
}
