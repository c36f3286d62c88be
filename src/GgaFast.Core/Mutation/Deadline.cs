using System.Diagnostics;

namespace GgaFast.Mutation;

/// <summary>When work must stop: at a <see cref="Stopwatch"/> timestamp, or on cancellation.</summary>
/// <param name="Timestamp">The last moment.</param>
/// <param name="ByClock">The run is not repeatable anyway, so tasks may be cut short.</param>
/// <param name="Token">Stops the work sooner.</param>
internal readonly record struct Deadline(long Timestamp, bool ByClock, CancellationToken Token)
{
    public static Deadline None => new(long.MaxValue, false, default);

    public bool Passed => Token.IsCancellationRequested || Stopwatch.GetTimestamp() >= Timestamp;

    /// <summary>For work that must get some time even when this deadline has passed.</summary>
    public Deadline WithGrace(double seconds)
    {
        long grace = (long)(seconds * Stopwatch.Frequency);
        if (Passed)
            return new(Stopwatch.GetTimestamp() + grace, ByClock, default);
        return this with { Timestamp = Math.Min(Timestamp, long.MaxValue - grace) + grace };
    }

    public double SecondsLeft => (double)(Timestamp - Stopwatch.GetTimestamp()) / Stopwatch.Frequency;
}
