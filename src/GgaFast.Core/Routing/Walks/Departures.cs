using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>What a route owes if it leaves at one time.</summary>
internal struct Schedule
{
    public double Warp;
    public double LatenessCost;
    public double Duration;

    /// <summary>By how much it passes the limits on its duration and its driving.</summary>
    public double Excess;
    public double Pay;

    // Of the walk that it comes from.
    public double Waited;
    public int Earned;
}

/// <summary>
/// Chooses when a route leaves. Without traffic and earned breaks it finds the best time. With them it tries a few likely ones, so the
/// verifier, which tries all, may find the route a little cheaper.
/// </summary>
internal ref struct Departures
{
    /// <summary>A route lets at most so many windows pass, in the hope of waiting less for the next.</summary>
    private const int MostChances = 64;

    /// <summary>With earned breaks, a route's departure is put off at most so often.</summary>
    private const int MostUnsureChances = 3;

    /// <summary>Of the changes of speed within its slack, a route tries so many.</summary>
    private const int MostChanges = 8;

    /// <summary>If a departure that the walk back suggests is too late, the way to it is halved so often.</summary>
    private const int Halvings = 4;

    private readonly Walk walk;
    private readonly Driver driver;
    private Schedule best = new() { Warp = double.PositiveInfinity };

    private Departures(Walk walk, Driver driver)
    {
        this.walk = walk;
        this.driver = driver;
    }

    /// <summary>Also leaves the earliest and the latest times in the walk's calls, and the best timing as its chosen one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Schedule Choose(Walk walk, Driver driver, double earliest)
    {
        var departures = new Departures(walk, driver);
        Label first = walk.From(earliest, driver, notes: true);
        double latest = WalkBack.NoteLatestArrivals(walk.Calls, driver, isLate: first.Warp > 0);
        departures.SkipWaiting(earliest, first);
        bool mayAvoidTraffic = !driver.Roads.AreSteady && (driver.DurationCounts || driver.DrivingCounts);
        bool mayAvoidBreak = driver.DurationCounts && departures.best.Earned > 0 && first.Warp == 0;
        if (mayAvoidTraffic || mayAvoidBreak)
        {
            // Lateness is paid for only to keep a limit.
            double punctual = driver.PaysForLateness
                ? WalkBack.LatestDeparture(walk.Calls, driver, walk.Calls[^1].Closes)
                : latest;
            departures.TryLater(earliest, first, punctual);
            if (departures.best.Excess > 0 && punctual < latest)
                departures.TryLater(earliest, first, latest);
        }

        foreach (ScaledBreak rest in driver.Breaks)
        {
            double excused = rest.Windows.Opens[0];
            if (rest.IfWorking && excused > earliest && excused <= latest)
                departures.SkipWaiting(excused, walk.From(excused, driver, notes: false));
        }

        return departures.best;
    }

    /// <summary>
    /// Leaves later by the waiting that the slack allows. Only on steady roads and without earned breaks is that sure to change nothing
    /// else, so only there is it taken without another walk.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipWaiting(double departure, Label end)
    {
        bool isSure = driver.IsSteady;
        for (int chance = 0; chance < (isSure ? MostChances : MostUnsureChances); chance++)
        {
            double shift = double.MinNative(end.Waited, end.Slack);
            Offer(end, departure + (isSure ? shift : 0));

            bool mayGain = driver.DurationCounts || (driver.EarnsBreaks && best.Warp > 0);
            bool hasNextChance =
                driver.HasLaterChances && end.Warp == 0 && end.LatenessCost <= best.LatenessCost && shift < end.Waited;
            bool goesOn = isSure ? hasNextChance : driver.EarnsBreaks && shift >= 1;
            if (!mayGain || !goesOn)
                return;
            departure += isSure ? shift + 1 : Math.Floor(shift);
            end = walk.From(departure, driver, notes: false);
        }
    }

    /// <summary>Tries the latest departure, the first that needs no waiting, and those between that meet a change of speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLater(double earliest, Label first, double latest)
    {
        Span<Call> calls = walk.Calls;
        if (first.Warp > 0)
        {
            Try(earliest + Math.Floor(double.MinNative(first.Waited, first.Slack)));
            return;
        }

        Label last = TryUpTo(earliest, latest);
        if (last.Warp == 0 && last.Waited > 0 && !driver.DrivingCounts && !driver.HasLaterChances)
            return;

        double withoutWaiting =
            first.Waited > 0 || first.Earned > 0 ? WalkBack.LatestDeparture(calls, driver, first.Time) : earliest;
        if (withoutWaiting < latest - 1)
            TryUpTo(earliest, withoutWaiting);

        ReadOnlySpan<double> atDeparture = Between(driver.DrivingCounts ? earliest : withoutWaiting, latest);
        for (int index = 0; index < atDeparture.Length; index += 1 + (atDeparture.Length / MostChanges))
            Try(atDeparture[index]);

        ReadOnlySpan<double> atEnd = Between(first.Time, last.Time);
        for (int index = 0; index < atEnd.Length; index += 1 + (atEnd.Length / MostChanges))
            Try(double.MaxNative(earliest, Math.Floor(WalkBack.LatestDeparture(calls, driver, atEnd[index]))));
    }

    /// <summary>The changes of speed between two times.</summary>
    private readonly ReadOnlySpan<double> Between(double from, double to)
    {
        ReadOnlySpan<double> changes = driver.Roads.Changes;
        while (!changes.IsEmpty && changes[0] <= from)
            changes = changes[1..];
        while (!changes.IsEmpty && changes[^1] >= to)
            changes = changes[..^1];
        return changes;
    }

    /// <summary>Tries a departure, or else the latest on the way to it that is found to be in time.</summary>
    private Label TryUpTo(double inTime, double wanted)
    {
        double tooLate = double.MaxNative(inTime, Math.Floor(wanted));
        Label end = Try(tooLate);
        for (int halving = 0; end.Warp > 0 && halving < Halvings; halving++)
        {
            double middle = Math.Floor((inTime + tooLate) / 2);
            (inTime, tooLate) = Try(middle).Warp > 0 ? (inTime, middle) : (middle, tooLate);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Label Try(double departure)
    {
        Label end = walk.From(departure, driver, notes: false);
        Offer(end, departure);
        return end;
    }

    /// <summary>Takes the last walk if it is better than the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Label end, double departure)
    {
        double duration = end.Time + end.Warp - departure;
        var next = new Schedule
        {
            Warp = end.Warp,
            LatenessCost = end.LatenessCost,
            Duration = duration,
            Excess =
                double.MaxNative(duration - driver.LongestDuration, 0)
                + double.MaxNative(end.Driving - driver.LongestDriving, 0),
            Pay = (driver.Wage * duration) + (driver.DrivingRate * end.Driving),
            Waited = end.Waited,
            Earned = end.Earned,
        };
        if (!IsBetter(next))
            return;
        best = next;
        walk.ChooseLast();
    }

    /// <summary>As in the verifier, a steady route is never made later to keep a limit, and any other is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsBetter(in Schedule next)
    {
        if (next.Warp != best.Warp)
            return next.Warp < best.Warp;
        bool differsInLateness = Math.Abs(next.LatenessCost - best.LatenessCost) > 0.5;
        if (next.Excess != best.Excess && !(differsInLateness && driver.IsSteady))
            return next.Excess < best.Excess;
        if (differsInLateness)
            return next.LatenessCost < best.LatenessCost;
        return next.Pay != best.Pay ? next.Pay < best.Pay : next.Duration < best.Duration;
    }
}
