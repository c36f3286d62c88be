using GgaFast.Mutation;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>When a run is saved, and where it may stop so that resuming it gives the plan of an unbroken run.</summary>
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
    private byte[]? beforeGeneration;
    private bool dropped;

    /// <summary>A work budget that is saved stops only between generations, unless it can drop the one in which it is stopped.</summary>
    public Deadline GenerationDeadline =>
        budget.IsWorkBudget && store is not null && !DropsGenerations ? Deadline.None : budget.Limit;

    /// <summary>Islands in step save when island 0 says so. Under a clock, each process sends its states on its own.</summary>
    public bool IsDue =>
        store is not null && (states.Collects || !budget.IsWorkBudget) && budget.Elapsed >= lastSaved + Interval;

    /// <summary>A long generation is dropped rather than waited for, if no other process has to agree.</summary>
    private bool DropsGenerations =>
        budget.IsWorkBudget
        && store is not null
        && search.Algorithm.HasLongGenerations
        && search.Transport.Local.Count == search.IslandCount;

    public void Resume()
    {
        try
        {
            if (store?.Load() is { } checkpoint)
                new CheckpointRestorer(search, checkpoint).Restore();
        }
        catch (SegmentException refusal)
        {
            throw new CheckpointException(refusal.Message);
        }
    }

    /// <summary>If the generation was cut short and must not count, saves the state from before it. The run then ends.</summary>
    public bool TryDropGeneration()
    {
        dropped = DropsGenerations && budget.Limit.Passed;
        if (dropped && beforeGeneration is not null)
            store!.Save(beforeGeneration);
        return dropped;
    }

    public void AfterGeneration(Signals signals)
    {
        if (signals.HasFlag(Signals.Checkpoint) && !signals.HasFlag(Signals.Stop))
            GatherAndSave(last: false);
        if (DropsGenerations)
            beforeGeneration = states.Snapshot();
    }

    /// <summary>The last states also bring the best plans of all islands to island 0.</summary>
    public void Finish()
    {
        if (!dropped && (store is not null || search.IslandCount > 1))
            GatherAndSave(last: true);
    }

    private void GatherAndSave(bool last)
    {
        states.Send(whole: store is not null, last);
        lastSaved = budget.Elapsed;
        if (states.Collects)
        {
            TimeSpan underClock = last ? Grace : TimeSpan.Zero;
            states.Collect(budget.IsWorkBudget ? Timeout.InfiniteTimeSpan : underClock, last);
            store?.Save(states.Checkpoint());
            if (last)
                states.Conclude();
        }

        search.Statistics.End(Phase.Checkpoint);
    }
}
