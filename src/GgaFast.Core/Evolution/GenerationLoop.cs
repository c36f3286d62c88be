using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>The paper's section 4.2, for either set of operators: select, cross, mutate segments, exchange.</summary>
internal sealed class GenerationLoop(
    Archipelago archipelago, IBackend backend, ITransport transport, SegmentCodec codec, Budget budget, SearchSettings settings, SearchStatistics statistics)
{
    /// <summary>Seconds between checkpoints. A report may be one interval old when it is saved, and the two together stay under five.</summary>
    private const double CheckpointInterval = 2;

    /// <summary>A fast scatter moves individuals away from their mates, so it waits this many generations between rounds.</summary>
    private const int FastScatterPeriod = 8;

    /// <summary>Under a clock, fast islands skip rounds once exchanging has taken this share of the time spent on mutation.</summary>
    private const double ExchangeShare = 0.03;

    /// <summary>Under a clock, how long island 0 waits for the last word of the others.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(150);

    private readonly bool synchronous = budget.Generations is not null;
    private readonly Exchange exchange = new(transport, codec, settings.Exchange, budget.Generations is not null);
    private readonly Reports reports = new(archipelago, transport, codec, budget, statistics);
    private double lastCheckpoint;

    /// <summary>Runs to the end of the budget. <paramref name="observe"/> is called after the start and after each generation.</summary>
    public void Run(Action observe)
    {
        Island[] islands = archipelago.Islands;
        IOperators[] operators = archipelago.Operators;
        Resume();

        // A run that must resume exactly can drop a long generation, and save the state from before it, if no other process has to agree.
        bool drops = synchronous && settings.SaveCheckpoint is not null && archipelago.HasLongGenerations && transport.Local.Count == transport.Clusters.Count;
        Deadline deadline = drops ? budget.Limit : budget.WithinGeneration;
        byte[]? before = null;
        foreach (var (island, own) in islands.Zip(operators))
            own.Start(archipelago.Random(island).Fork(-1), deadline);
        statistics.End(Phase.Start);
        observe();
        budget.BeginSearch();

        for (bool stop = islands[0].Tables.Customers == 0 || (!synchronous && budget.Limit.Passed); !stop && !budget.WorkDone;)
        {
            Generation[] generations = Array.ConvertAll(islands, island => budget.Next(archipelago.Random(island)));
            foreach (var (own, generation) in operators.Zip(generations))
                own.Select(generation);
            statistics.End(Phase.Selection);

            MutationTask[] tasks = [.. operators.Zip(generations).SelectMany(each => each.First.Cross(each.Second))];
            statistics.End(Phase.Crossover);

            backend.Mutate(tasks, deadline);
            statistics.Add(tasks.Sum(task => (long)task.Moves), tasks.Sum(task => (long)task.Accepted));
            statistics.End(Phase.Mutation);

            foreach (var (own, generation) in operators.Zip(generations))
                own.Replace(generation);
            budget.Advance(tasks.Sum(task => (double)task.Steps) / islands.Length);
            statistics.End(Phase.Replacement);

            if (drops && deadline.Passed)
            {
                if (before is not null)
                    settings.SaveCheckpoint!(before);
                return;
            }

            Signals signals = Share();
            statistics.End(Phase.Exchange);

            stop = signals.HasFlag(Signals.Stop);
            if (signals.HasFlag(Signals.Checkpoint) && !stop)
                Report(last: false);
            before = drops ? reports.Snapshot() : null;
            observe();
        }

        if (settings.SaveCheckpoint is not null || transport.Clusters.Count > 1)
            Report(last: true);
    }

    private void Resume()
    {
        try
        {
            if (settings.Resume is { } checkpoint)
                reports.Restore(checkpoint);
        }
        catch (SegmentException cause)
        {
            throw new CheckpointException(cause);
        }
    }

    /// <summary>Exchanges segments, and with them the decisions that synchronous islands must all take in the same generation.</summary>
    private Signals Share()
    {
        bool due = settings.SaveCheckpoint is not null && (reports.Collects || !synchronous) && budget.Elapsed >= lastCheckpoint + CheckpointInterval;
        Signals own = (budget.Limit.Passed ? Signals.Stop : Signals.None) | (due ? Signals.Checkpoint : Signals.None);
        if (transport.Clusters.Count == 1)
            return own;
        bool send = archipelago.ScatterFrom == 0 || (budget.Progress > archipelago.ScatterFrom && budget.Generation % FastScatterPeriod == 0);
        send &= synchronous || !archipelago.MaySkipExchange || statistics.Seconds(Phase.Exchange) < ExchangeShare * statistics.Seconds(Phase.Mutation);
        Signals heard = exchange.Run(archipelago.Islands, budget.Generation, send, synchronous ? own : Signals.None);
        return own | heard;
    }

    private void Report(bool last)
    {
        reports.Send(whole: settings.SaveCheckpoint is not null, last);
        lastCheckpoint = budget.Elapsed;
        if (reports.Collects)
        {
            reports.Collect(synchronous ? Timeout.InfiniteTimeSpan : last ? Grace : TimeSpan.Zero, last);
            settings.SaveCheckpoint?.Invoke(reports.Checkpoint());
            if (last)
                reports.Conclude();
        }

        statistics.End(Phase.Checkpoint);
    }
}
