namespace GgaFast.Verification.Scheduling;

/// <summary>
/// Times a route's calls from one departure, in every way to place its breaks that could be the best. A break with a window starts as
/// early as it may on the way that it is put on. An earned one is taken when it falls due, or sooner on arriving at a call.
/// </summary>
internal sealed class Walk(Call[] calls, VehicleType type, Moment departure)
{
    /// <summary>A way on which more breaks fall due is driven without the rest, which the check of the breaks then reports.</summary>
    private const int MostBreaksOnAWay = 10_000;

    private readonly IReadOnlyList<DriverBreak> breaks = type.Breaks;
    private int position;

    public Comparisons Comparisons { get; } = new();

    /// <summary>How many timings have been driven on to a call, as a measure of the work done.</summary>
    public int Legs { get; private set; }

    private Call Call => calls[position];

    private DriverBreak Earned => field ??= new("earned", type.BreakDuration);

    public static bool IsTooLaden(DriverBreak rest, IReadOnlyList<double> load) =>
        load.Zip(rest.MaxLoad).Any(dimension => Tolerance.Exceeds(dimension.First, dimension.Second));

    /// <summary>The timing that misses least, then pays least for lateness, then ends first, and then rests least.</summary>
    public Timing Earliest()
    {
        List<Timing> ends = Ends();
        return ends.Count == 1
            ? ends[0]
            : ends.MinBy(end => (end.Missed, end.LatenessCost.At, end.Time.At, end.Rests))!;
    }

    /// <summary>The timings of the whole route that owe no break.</summary>
    public List<Timing> Ends()
    {
        List<Timing> timings = [new() { Time = departure, RestedAt = departure }];
        for (position = 0; position < calls.Length; position++)
        {
            List<Timing> reached = [];
            foreach (Timing timing in timings)
                DriveOn(timing, reached);
            Legs += timings.Count;
            timings = reached;
            if (type.EarnsBreaks && Call.Customer != Call.End && timings.Exists(IsInTime))
                timings.RemoveAll(timing => !IsInTime(timing));
        }

        return timings.FindAll(OwesNoBreak);
    }

    private static double Overrun(IReadOnlyList<TimeWindow> windows, Moment start) =>
        Tolerance.Exceeds(start.At, windows[^1].End) ? start.At - windows[^1].End : 0;

    /// <summary>Whether it has missed nothing, and can still take its next break.</summary>
    private bool IsInTime(Timing timing) =>
        timing.Missed == 0
        && (
            timing.BreaksDone == breaks.Count
            || !Comparisons.Exceeds(timing.Time, breaks[timing.BreaksDone].AllWindows[^1].End)
        );

    private bool OwesNoBreak(Timing end) =>
        breaks
            .Skip(end.BreaksDone)
            .All(rest => rest.IfWorking && !Comparisons.Exceeds(end.Time, rest.AllWindows[^1].End));

    /// <summary>Reaches the call with none of the next breaks on the way, with one, and so on.</summary>
    private void DriveOn(Timing timing, List<Timing> reached)
    {
        Moment length = Call.Way.Length(timing.Time, Comparisons);
        timing = timing with { Length = length, Left = length };
        while (true)
        {
            while (timing.BreaksDone < breaks.Count && IsExcusedByDeparture(breaks[timing.BreaksDone]))
                timing = timing with { BreaksDone = timing.BreaksDone + 1 };

            Timing arrived = Drive(timing, until: double.PositiveInfinity);
            bool mayRest = type.EarnsBreaks && Call.Customer != Call.End && double.IsFinite(arrived.Time.At);
            bool mustRest = mayRest && !FitsTheStretch(arrived, Call.Windows, Call.Stay);
            if (!mustRest)
                Keep(Work(arrived), reached);
            if (mustRest || (mayRest && MayGainFromEarlyRest(arrived)))
                Keep(Work(RestBefore(arrived, Call.Windows)), reached);

            if (timing.BreaksDone == breaks.Count)
                return;
            timing = Take(timing, breaks[timing.BreaksDone]);
        }
    }

    /// <summary>A break that is not due is as well taken later, unless it uses a wait or lets a jam pass.</summary>
    private bool MayGainFromEarlyRest(Timing arrived) =>
        Call.Way.SteadyTime is null
        || Call.Windows.Count > 1
        || breaks.Skip(arrived.BreaksDone).Any(rest => rest.Duration < type.BreakDuration)
        || Comparisons.IsAfter(Call.Windows[0].Start, arrived.Time);

    private bool IsExcusedByDeparture(DriverBreak rest) =>
        rest.IfWorking && !Comparisons.Exceeds(rest.AllWindows[0].Start, departure);

    /// <summary>Drives until the way ends or the time has come, with each break that falls due before.</summary>
    private Timing Drive(Timing timing, Moment until)
    {
        for (int taken = 0; ; taken++)
        {
            Timing through = DriveStraight(timing, until);
            if (!type.EarnsBreaks || double.IsInfinity(through.Time.At) || taken == MostBreaksOnAWay)
                return through;

            Moment byDriving = timing.Time + type.BreakAfterDriving - timing.DrivenSince;
            Moment due = Comparisons.Later(
                timing.Time,
                Comparisons.Earlier(byDriving, timing.RestedAt + type.BreakAfterWork)
            );
            if (!Comparisons.Exceeds(through.Time, due))
                return through;
            timing = Rest(DriveStraight(timing, due), Earned, due, due + type.BreakDuration);
        }
    }

    private Timing DriveStraight(Timing timing, Moment until)
    {
        if (double.IsInfinity(timing.Time.At))
            return timing;

        (Moment time, Moment left) = Call.Way.Drive(
            timing.Time,
            timing.Left,
            Comparisons.Later(until, timing.Time),
            Comparisons
        );
        Moment driven = time - timing.Time;
        return timing with
        {
            Time = time,
            Left = left,
            Driving = timing.Driving + driven,
            DrivenSince = timing.DrivenSince + driven,
        };
    }

    private bool FitsTheStretch(Timing timing, IReadOnlyList<TimeWindow> windows, double stay) =>
        !Comparisons.Exceeds(EarliestIn(windows, timing.Time) + stay, timing.RestedAt + type.BreakAfterWork);

    /// <summary>An earned break that ends as a window is open. It lasts longer than it must only if it fell due sooner.</summary>
    private Timing RestBefore(Timing timing, IReadOnlyList<TimeWindow> windows)
    {
        Moment end = EarliestIn(windows, timing.Time + type.BreakDuration);
        double start = Math.Min(end.At - type.BreakDuration, timing.RestedAt.At + type.BreakAfterWork);
        return Rest(timing, Earned, Math.Max(start, timing.Time.At), end);
    }

    /// <summary>The vehicle drives on until the break may start, and waits only if its way ends first.</summary>
    private Timing Take(Timing timing, DriverBreak rest)
    {
        IReadOnlyList<TimeWindow> windows = rest.AllWindows;
        timing = Drive(timing, until: EarliestIn(windows, timing.Time));
        double asWork = rest.Duration < type.BreakDuration ? rest.Duration : 0;
        if (double.IsFinite(timing.Time.At) && !FitsTheStretch(timing, windows, asWork))
            timing = RestBefore(timing, windows);

        Moment start = EarliestIn(windows, timing.Time);
        double missed = Overrun(windows, start) + (IsTooLaden(rest, Call.LoadBefore) ? ProblemCheck.Largest : 0);
        timing = timing with { BreaksDone = timing.BreaksDone + 1, Missed = timing.Missed + missed };
        return Rest(timing, rest, start, start + rest.Duration);
    }

    private Timing Rest(Timing timing, DriverBreak rest, Moment start, Moment end)
    {
        timing = HaltAt(timing, rest, start, end) with { Rests = timing.Rests + 1 };
        return rest.Duration < type.BreakDuration ? timing : timing with { RestedAt = end, DrivenSince = 0 };
    }

    private Timing Work(Timing timing)
    {
        Moment start = EarliestIn(Call.Windows, timing.Time);
        Moment lateness = Comparisons.IsAfter(start, Call.LateAfter) ? start - Call.LateAfter : 0;
        return HaltAt(timing, rest: null, start, start + Call.Stay) with
        {
            LatenessCost = timing.LatenessCost + (lateness * Call.CostPerLateness),
            Missed = timing.Missed + Overrun(Call.Windows, start),
        };
    }

    private Timing HaltAt(Timing timing, DriverBreak? rest, Moment start, Moment end)
    {
        bool hasLength = timing.Length.At > 0 && double.IsFinite(timing.Length.At);
        var halt = new Halt
        {
            Before = timing.Last,
            Position = position,
            Break = rest,
            Arrival = timing.Time.At,
            Start = start.At,
            Departure = end.At,
            Driving = timing.Driving.At,
            Share = hasLength ? 1 - (timing.Left.At / timing.Length.At) : 0,
        };
        return timing with { Last = halt, Time = end };
    }

    /// <summary>A vehicle that has missed the last window starts at once.</summary>
    private Moment EarliestIn(IReadOnlyList<TimeWindow> windows, Moment time)
    {
        foreach (TimeWindow window in windows)
        {
            if (!Comparisons.Exceeds(time, window.End))
                return Comparisons.Later(window.Start, time);
        }

        return time;
    }

    private void Keep(Timing timing, List<Timing> reached)
    {
        if (reached.Exists(other => IsNoWorse(other, timing)))
            return;
        reached.RemoveAll(other => IsNoWorse(timing, other));
        reached.Add(timing);
    }

    /// <summary>Whether nothing that can follow the other could not follow this one as well.</summary>
    private bool IsNoWorse(Timing timing, Timing other)
    {
        if (timing.BreaksDone != other.BreaksDone || timing.Missed != other.Missed)
            return timing.BreaksDone == other.BreaksDone && timing.Missed < other.Missed;
        if (
            Comparisons.IsAfter(timing.Time, other.Time) || Comparisons.IsAfter(timing.LatenessCost, other.LatenessCost)
        )
            return false;
        if (!type.EarnsBreaks)
            return true;

        bool hasDrivenMore =
            double.IsFinite(type.BreakAfterDriving) && Comparisons.Exceeds(timing.DrivenSince, other.DrivenSince);
        bool hasWorkedLonger =
            double.IsFinite(type.BreakAfterWork) && Comparisons.Exceeds(other.RestedAt, timing.RestedAt);
        return !hasDrivenMore && !hasWorkedLonger && timing.Rests <= other.Rests;
    }
}
