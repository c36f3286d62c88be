namespace GgaFast.Verification.Scheduling;

/// <summary>One way to time a route up to some moment: a call or a break, and all that came before it.</summary>
internal sealed record Timing
{
    public Timing? Before { get; init; }

    /// <summary>The position of the call, or of the one that the vehicle is on its way to.</summary>
    public int Position { get; init; } = -1;

    public bool IsBreak { get; init; }

    public int BreaksTaken { get; init; }

    public double Arrival { get; init; }

    public double Start { get; init; }

    public double Departure { get; init; }

    /// <summary>At a break, the driving time that is left of its leg.</summary>
    public double DriveLeft { get; init; }

    public double LatenessCost { get; init; }

    /// <summary>By how much windows and the loads of breaks are missed in all. It only ranks timings.</summary>
    public double Missed { get; init; }

    /// <summary>From the first call or break to this one.</summary>
    public IEnumerable<Timing> Path
    {
        get
        {
            Stack<Timing> path = [];
            for (Timing moment = this; moment.Before is not null; moment = moment.Before)
                path.Push(moment);
            return path;
        }
    }

    /// <summary>Whether nothing that can follow the other could not follow this one as well.</summary>
    public bool IsNoWorseThan(Timing other) =>
        BreaksTaken == other.BreaksTaken
        && (
            Missed < other.Missed
            || (Missed == other.Missed && Departure <= other.Departure && LatenessCost <= other.LatenessCost)
        );
}
