namespace GgaFast.Verification.Scheduling;

/// <summary>Times a route's calls, and places its breaks wherever that serves it best.</summary>
internal sealed class Timetable(Call[] calls, IReadOnlyList<DriverBreak> breaks)
{
    /// <summary>The timing that misses least, then pays least for lateness, and then ends first.</summary>
    public Timing Earliest(double departure)
    {
        List<Timing> timings = [new() { Departure = departure }];
        for (int position = 0; position < calls.Length; position++)
        {
            List<Timing> reached = [];
            foreach (Timing timing in timings)
                DriveOn(timing, position, reached);
            timings = reached;
        }

        return timings
            .Where(timing => timing.BreaksTaken == breaks.Count)
            .MinBy(timing => (timing.Missed, timing.LatenessCost, timing.Departure))!;
    }

    /// <summary>The latest departure with which the route ends no later, and is no later for a window that it misses or pays for.</summary>
    public double LatestDeparture(Timing end)
    {
        double[] starts = [.. end.Path.Where(timing => !timing.IsBreak).Select(timing => timing.Start)];

        // For each number of breaks taken so far, the latest departure from the call before.
        double[] latest = [.. Enumerable.Repeat(double.NegativeInfinity, breaks.Count), end.Departure];
        for (int position = calls.Length - 1; position >= 0; position--)
        {
            Call call = calls[position];
            double[] before = [.. latest.Select(_ => double.NegativeInfinity)];
            for (int taken = 0; taken <= breaks.Count; taken++)
            {
                double start = Math.Min(latest[taken] - call.Stay, Math.Max(call.LateAfter, starts[position]));
                bool missesWindow = Tolerance.Exceeds(starts[position], call.Windows[^1].End);
                DriveBack(
                    call,
                    missesWindow ? Math.Min(start, starts[position]) : LatestIn(call.Windows, start),
                    taken,
                    before
                );
            }

            latest = before;
        }

        return latest[0];
    }

    public static bool IsTooLaden(DriverBreak rest, IReadOnlyList<double> load) =>
        load.Zip(rest.MaxLoad).Any(dimension => Tolerance.Exceeds(dimension.First, dimension.Second));

    /// <summary>A vehicle that has missed the last window starts at once.</summary>
    private static double EarliestIn(IReadOnlyList<TimeWindow> windows, double time)
    {
        foreach (TimeWindow window in windows)
        {
            if (!Tolerance.Exceeds(time, window.End))
                return Math.Max(time, window.Start);
        }

        return time;
    }

    private static double LatestIn(IReadOnlyList<TimeWindow> windows, double time)
    {
        for (int window = windows.Count - 1; window >= 0; window--)
        {
            if (!Tolerance.Exceeds(windows[window].Start, Math.Max(time, -1)))
                return Math.Min(time, windows[window].End);
        }

        return double.NegativeInfinity;
    }

    private static double Overrun(IReadOnlyList<TimeWindow> windows, double start) =>
        Tolerance.Exceeds(start, windows[^1].End) ? start - windows[^1].End : 0;

    /// <summary>Reaches a call with none of the next breaks on the way, with one, and so on.</summary>
    private void DriveOn(Timing from, int position, List<Timing> reached)
    {
        double driveLeft = calls[position].Drive;
        while (true)
        {
            Timing arrived = Work(from, position, driveLeft);
            if (!reached.Exists(other => other.IsNoWorseThan(arrived)))
            {
                reached.RemoveAll(arrived.IsNoWorseThan);
                reached.Add(arrived);
            }

            if (from.BreaksTaken == breaks.Count)
                return;
            from = Rest(from, position, driveLeft);
            driveLeft = from.DriveLeft;
        }
    }

    private Timing Work(Timing from, int position, double driveLeft)
    {
        Call call = calls[position];
        double start = EarliestIn(call.Windows, from.Departure + driveLeft);
        return new()
        {
            Before = from,
            Position = position,
            BreaksTaken = from.BreaksTaken,
            Arrival = from.Departure + driveLeft,
            Start = start,
            Departure = start + call.Stay,
            LatenessCost =
                from.LatenessCost + (start > call.LateAfter ? (start - call.LateAfter) * call.CostPerLateness : 0),
            Missed = from.Missed + Overrun(call.Windows, start),
        };
    }

    /// <summary>The vehicle drives on until the break may start, and waits only if its leg ends first.</summary>
    private Timing Rest(Timing from, int position, double driveLeft)
    {
        DriverBreak rest = breaks[from.BreaksTaken];
        double start = EarliestIn(rest.AllWindows, from.Departure);
        double driven = double.IsFinite(start) ? Math.Min(driveLeft, start - from.Departure) : 0;
        return new()
        {
            Before = from,
            Position = position,
            IsBreak = true,
            BreaksTaken = from.BreaksTaken + 1,
            Arrival = from.Departure + driven,
            Start = start,
            Departure = start + rest.Duration,
            DriveLeft = driveLeft - driven,
            LatenessCost = from.LatenessCost,
            Missed =
                from.Missed
                + Overrun(rest.AllWindows, start)
                + (IsTooLaden(rest, calls[position].LoadBefore) ? ProblemCheck.Largest : 0),
        };
    }

    /// <summary>The mirror image of <see cref="DriveOn"/>.</summary>
    private void DriveBack(Call call, double time, int taken, double[] latest)
    {
        for (double driveLeft = call.Drive; double.IsFinite(time); taken--)
        {
            latest[taken] = Math.Max(latest[taken], time - driveLeft);
            if (taken == 0 || IsTooLaden(breaks[taken - 1], call.LoadBefore))
                return;
            DriverBreak rest = breaks[taken - 1];
            double start = LatestIn(rest.AllWindows, time - rest.Duration);
            driveLeft -= Math.Min(driveLeft, time - rest.Duration - start);
            time = start;
        }
    }
}
