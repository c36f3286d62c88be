namespace GgaFast.Verification.Scheduling;

/// <summary>Chooses the departure of a route whose driving times and breaks are the same whenever it leaves.</summary>
internal sealed class SteadyDeparture(Call[] calls, VehicleType type)
{
    private readonly IReadOnlyList<DriverBreak> breaks = type.Breaks;

    /// <summary>Where the duration is paid or limited, it may be shorter if the route lets a window pass and takes the next.</summary>
    public (double Departure, Timing End) Choose(double earliest)
    {
        (double departure, Timing end) = WithoutEarlyWaiting(earliest, From(earliest));
        (double Departure, Timing End) best = (departure, end);
        while (type.DurationCounts && end.Missed == 0 && Tolerance.Exceeds(Waiting(end), 0))
        {
            departure += 4 * Tolerance.At(departure);
            Timing later = From(departure);
            bool isWorse = later.Missed > 0 || later.LatenessCost.At > best.End.LatenessCost.At;
            if (isWorse || !Tolerance.Exceeds(later.Time.At, end.Time.At))
                break;
            (departure, end) = WithoutEarlyWaiting(departure, later);
            if (Tolerance.Exceeds(best.End.Time.At - best.Departure, end.Time.At - departure))
                best = (departure, end);
        }

        return best;
    }

    private static double Waiting(Timing end) => end.Path.Sum(halt => halt.Start - halt.Arrival);

    private static double LatestIn(IReadOnlyList<TimeWindow> windows, double time)
    {
        for (int window = windows.Count - 1; window >= 0; window--)
        {
            if (!Tolerance.Exceeds(windows[window].Start, Math.Max(time, -1)))
                return Math.Min(time, windows[window].End);
        }

        return double.NegativeInfinity;
    }

    private Timing From(double departure) => new Walk(calls, type, departure).Earliest();

    /// <summary>Delays the departure by as much as ends the route no later.</summary>
    private (double Departure, Timing End) WithoutEarlyWaiting(double departure, Timing end)
    {
        if (double.IsInfinity(end.Time.At) || (Waiting(end) == 0 && breaks.Count == 0))
            return (departure, end);
        double latest = Math.Min(LatestDeparture(end), type.LatestDeparture);
        return latest > departure ? (latest, From(latest)) : (departure, end);
    }

    /// <summary>The latest departure with which the route ends no later, and is no later for a window that it misses or pays for.</summary>
    private double LatestDeparture(Timing end)
    {
        double[] starts = [.. end.Path.Where(halt => halt.Break is null).Select(halt => halt.Start)];

        // For each number of breaks taken so far, the latest departure from the call before.
        double[] latest = [.. Enumerable.Repeat(double.NegativeInfinity, breaks.Count), end.Time.At];
        for (int position = calls.Length - 1; position >= 0; position--)
        {
            Call call = calls[position];
            bool missesWindow = Tolerance.Exceeds(starts[position], call.Windows[^1].End);
            double[] before = [.. latest.Select(_ => double.NegativeInfinity)];
            for (int taken = 0; taken <= breaks.Count; taken++)
            {
                double start = Math.Min(latest[taken] - call.Stay, Math.Max(call.LateAfter, starts[position]));
                start = missesWindow ? Math.Min(start, starts[position]) : LatestIn(call.Windows, start);
                DriveBack(call, start, taken, before);
            }

            latest = before;
        }

        return latest[0];
    }

    /// <summary>Goes back along the way to a call with none of the last breaks on it, with one, and so on.</summary>
    private void DriveBack(Call call, double time, int taken, double[] latest)
    {
        for (double driveLeft = call.Way.SteadyTime!.Value; double.IsFinite(time); taken--)
        {
            latest[taken] = Math.Max(latest[taken], time - driveLeft);
            if (taken == 0 || Walk.IsTooLaden(breaks[taken - 1], call.LoadBefore))
                return;
            DriverBreak rest = breaks[taken - 1];
            double start = LatestIn(rest.AllWindows, time - rest.Duration);
            driveLeft -= Math.Min(driveLeft, time - rest.Duration - start);
            time = start;
        }
    }
}
