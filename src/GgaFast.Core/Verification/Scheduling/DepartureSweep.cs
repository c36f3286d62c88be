namespace GgaFast.Verification.Scheduling;

/// <summary>
/// Chooses the departure of a route whose driving times or breaks depend on when it leaves. Between two departures at which a
/// comparison of its walk changes, all its times are straight lines. So one of those departures is the best, and each is tried.
/// </summary>
internal sealed class DepartureSweep(Call[] calls, VehicleType type)
{
    /// <summary>
    /// With earned breaks, once so many departures have been tried and one keeps the rules, the rest are sampled. That can only cost a
    /// little pay.
    /// </summary>
    private const int MostExactSteps = 48;

    /// <summary>The samples then lie at least this share of the route's duration apart.</summary>
    private const double SampleShare = 0.01;

    private readonly VehicleType restless = type with
    {
        Breaks = [],
        BreakAfterDriving = double.PositiveInfinity,
        BreakAfterWork = double.PositiveInfinity,
    };

    /// <summary>Whether a route that misses a window could be in time by leaving later.</summary>
    private readonly bool mayGainByWaiting = HasBreaksByTheClock(type);

    private bool TimeCounts => type.DurationCounts || type.CostPerTravelTime > 0 || double.IsFinite(type.MaxTravelTime);

    public static bool IsNeeded(Problem problem, VehicleType type) =>
        problem.IsInTraffic(type) || HasBreaksByTheClock(type);

    /// <summary>
    /// The timing that breaks the rules least, then pays least for lateness, and then for time. Of those it takes the shortest if the
    /// duration counts, and then the one that ends first and leaves last.
    /// </summary>
    public (double Departure, Timing End) Choose(double earliest)
    {
        Choice? best = null;
        double latest = Math.Min(type.Shift.End, calls[0].Windows[^1].End);
        double departure = earliest;
        for (
            int step = 0;
            best is null || (double.IsFinite(departure) && !Tolerance.Exceeds(departure, latest));
            step++
        )
        {
            Moment leaving = new(departure, Slope: 1);
            var walk = new Walk(calls, type, leaving);
            Choice now = walk.Ends().Select(end => Rank(leaving, end, walk.Comparisons)).Aggregate(Better);
            best = best is null ? now : Better(best, now);
            if (IsPastHope(departure, now.End, best.End))
                break;

            bool samples = type.EarnsBreaks && step >= MostExactSteps && best.Ranks[0] == 0;
            double sample = samples ? SampleShare * (best.End.Time.At - best.Departure) : 0;
            departure += Math.Max(walk.Comparisons.HoldFor, Math.Max(sample, Tolerance.At(departure) / 4));
        }

        return (best.Departure, best.End);
    }

    private static bool HasBreaksByTheClock(VehicleType type) =>
        type.EarnsBreaks || type.Breaks.Any(rest => rest.IfWorking);

    /// <summary>Differences that are only the noise of doubles, or the sweep's own step past a tie, count for nothing.</summary>
    private static Choice Better(Choice first, Choice second)
    {
        const int Steps = 8;
        foreach (var (ofFirst, ofSecond) in first.Ranks.Zip(second.Ranks))
        {
            if (Math.Abs(ofFirst - ofSecond) > Steps * Tolerance.At(Math.Abs(Math.Min(ofFirst, ofSecond))))
                return ofFirst < ofSecond ? first : second;
        }

        return first;
    }

    private bool IsPastHope(double departure, Timing now, Timing best)
    {
        if (double.IsInfinity(now.Time.At))
            return true;

        // No break makes a route earlier.
        if (mayGainByWaiting)
            return now.Missed > 0 && new Walk(calls, restless, departure).Earliest().Missed > best.Missed;
        return now.Missed > best.Missed || (!TimeCounts && Tolerance.Exceeds(now.Time.At, best.Time.At));
    }

    private Choice Rank(Moment departure, Timing end, Comparisons comparisons)
    {
        double Excess(Moment value, double limit) => comparisons.Exceeds(value, limit) ? value.At - limit : 0;

        Moment duration = end.Time - departure;
        double broken = end.Missed + Excess(duration, type.MaxDuration) + Excess(end.Driving, type.MaxTravelTime);
        double pay = (type.CostPerDuration * duration.At) + (type.CostPerTravelTime * end.Driving.At);
        double rates = type.CostPerDuration + type.CostPerTravelTime;
        double[] ranks =
        [
            broken > 0 ? 1 + broken : 0,
            end.LatenessCost.At,
            rates > 0 ? pay / rates : 0,
            type.DurationCounts ? duration.At : 0,
            end.Time.At,
            -departure.At,
            end.Rests,
        ];
        return new(departure.At, end, ranks);
    }

    /// <summary>Less is better, and the first rank that differs decides.</summary>
    private sealed record Choice(double Departure, Timing End, double[] Ranks);
}
