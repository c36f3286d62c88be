namespace GgaFast.Verification.Scheduling;

/// <summary>A call or a break in a schedule, with all that came before it.</summary>
internal sealed class Halt
{
    public required Halt? Before { get; init; }

    /// <summary>The position of the call, or of the one that the vehicle is on its way to.</summary>
    public required int Position { get; init; }

    public required DriverBreak? Break { get; init; }

    public required double Arrival { get; init; }

    public required double Start { get; init; }

    public required double Departure { get; init; }

    /// <summary>The driving time since the route's departure.</summary>
    public required double Driving { get; init; }

    /// <summary>The share of the way to the call that lies behind.</summary>
    public required double Share { get; init; }
}

/// <summary>One way to time a route up to some moment.</summary>
internal sealed record Timing
{
    public Halt? Last { get; init; }

    public Moment Time { get; init; }

    // The length of the present way, and what is left of it.
    public Moment Length { get; init; }
    public Moment Left { get; init; }

    /// <summary>How many of the vehicle's own breaks are taken or excused.</summary>
    public int BreaksDone { get; init; }

    /// <summary>The breaks of any kind that are taken.</summary>
    public int Rests { get; init; }

    public Moment Driving { get; init; }

    // When the driver last went on after a break that is long enough, and the driving since. Both are kept only if breaks are earned.
    public Moment RestedAt { get; init; }
    public Moment DrivenSince { get; init; }

    public Moment LatenessCost { get; init; }

    /// <summary>By how much windows and the rules of breaks are missed in all. It only ranks timings.</summary>
    public double Missed { get; init; }

    /// <summary>From the first call or break to the last.</summary>
    public IEnumerable<Halt> Path
    {
        get
        {
            Stack<Halt> path = [];
            for (Halt? halt = Last; halt is not null; halt = halt.Before)
                path.Push(halt);
            return path;
        }
    }
}
