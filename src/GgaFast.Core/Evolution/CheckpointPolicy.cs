using System.Diagnostics;
using GgaFast.Mutation;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>
/// When a run is saved. Under a work budget, resuming must give the plan of an unbroken run, so a generation that a signal cuts short
/// is dropped, and the states from before it are saved.
/// </summary>
internal sealed class CheckpointPolicy(Search search)
{
    /// <summary>
    /// Seconds between checkpoints. A state may be one interval old when it is saved, and the two together stay under
    /// five.
    /// </summary>
    private const double Interval = 2;

    /// <summary>Under a clock, how long island 0 waits for the last word of the others.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(150);

    private readonly ICheckpointStore? store = search.Options.Checkpoint;
    private readonly Budget budget = search.Budget;
    private readonly IslandStates states = new(search);
    private double lastSaved;
    private SegmentMessage[]? beforeGeneration;
    private bool dropped;

    /// <summary>Under a clock, a mutation that would hold up the next checkpoint is cut short.</summary>
    public Deadline MutationDeadline
    {
        get
        {
            long nextDue = Stopwatch.GetTimestamp() + (long)(Interval * Stopwatch.Frequency);
            bool isFree = store is null || budget.IsWorkBudget;
            return isFree ? budget.Limit : budget.Limit with { Timestamp = Math.Min(budget.Limit.Timestamp, nextDue) };
        }
    }

    /// <summary>What this process has to tell the others after a generation.</summary>
    public Signals Signals
    {
        get
        {
            if (DropsGenerations && budget.Limit.Passed)
                return Signals.Drop | Signals.Stop;

            // Islands in step save when island 0 says so. Under a clock, each process sends its states on its own.
            bool decides = store is not null && (states.Collects || !budget.IsWorkBudget);
            return decides && budget.Elapsed >= lastSaved + Interval ? Signals.Checkpoint : Signals.None;
        }
    }

    private bool DropsGenerations => budget.IsWorkBudget && store is not null;

    public void Resume()
    {
        try
        {
            if (search.Setup.Stored is { } stored)
                new CheckpointRestorer(search, stored).Restore();
        }
        catch (SegmentException refusal)
        {
            throw new CheckpointException(refusal.Message);
        }
    }

    public void AfterGeneration(Signals signals)
    {
        dropped = signals.HasFlag(Signals.Drop);
        if (signals.HasFlag(Signals.Stop))
            return;

        if (DropsGenerations)
            beforeGeneration = states.Capture(whole: true);
        if (signals.HasFlag(Signals.Checkpoint))
            GatherAndSave(beforeGeneration ?? states.Capture(whole: true), last: false);
    }

    /// <summary>The last states also bring the best plans of all islands to island 0.</summary>
    public void Finish()
    {
        if (store is null && search.IslandCount == 1)
            return;

        SegmentMessage[]? kept = dropped ? beforeGeneration : null;
        GatherAndSave(kept ?? states.Capture(whole: store is not null), last: true);
        if (search.Statistics.CheckpointFault is { } fault)
            search.Setup.Warn($"the checkpoint is not saved: {fault}");
    }

    private void GatherAndSave(SegmentMessage[] own, bool last)
    {
        states.Send(own, last);
        lastSaved = budget.Elapsed;
        if (states.Collects)
        {
            TimeSpan underClock = last ? Grace : TimeSpan.Zero;
            states.Collect(budget.IsWorkBudget ? Timeout.InfiniteTimeSpan : underClock, last);

            // If the very first generation was dropped, there is nothing that an unbroken run would have had.
            if (!dropped || beforeGeneration is not null)
                Save();
            if (last)
                states.Conclude();
        }

        search.Statistics.End(Phase.Checkpoint);
    }

    /// <summary>A store that fails must not cost the plan. The run goes on, and tries again the next time.</summary>
    private void Save()
    {
        if (store is null)
            return;

        byte[] checkpoint = states.Checkpoint();
        try
        {
            store.Save(checkpoint);
            search.Statistics.CheckpointFault = null;
        }
        catch (Exception fault)
        {
            search.Statistics.CheckpointFault = fault.Message;
        }
    }
}
