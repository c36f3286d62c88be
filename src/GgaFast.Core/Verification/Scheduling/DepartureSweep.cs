namespace GgaFast.Verification.Scheduling;

/// <summary>
/// Chooses the departure of a route whose driving times or breaks depend on when it leaves. Between two departures at which a
/// comparison of its walk changes, all its times are straight lines. So one of those departures is the best, and each is tried.
/// </summary>
internal sealed class DepartureSweep(Call[] calls, VehicleType type)
{
    /// <summary>
    /// With earned breaks, once the walks have had so many legs and one departure keeps the rules, the rest are sampled. That can only
    /// cost a little pay.
    /// </summary>
    private const int MostExactLegs = 2000;

    /// <summary>The samples lie at least this share of the route's duration apart.</summary>
    private const double SampleShare = 0.08;

    /// <summary>How often the gap to the samples on either side of the best is halved.</summary>
    private const int Refinements = 5;

    private readonly VehicleType restless = type with
    {
        Breaks = [],
        BreakAfterDriving = double.PositiveInfinity,
        BreakAfterWork = double.PositiveInfinity,
    };

    /// <summary>Whether a route that misses a window could be in time by leaving later.</summary>
    private readonly bool mayGainByWaiting = HasBreaksByTheClock(type);

    private int legs;

    private bool TimeCounts => type.DurationCounts || type.CostPerTravelTime > 0 || double.IsFinite(type.MaxTravelTime);

    public static bool IsNeeded(Problem problem, VehicleType type) =>
        problem.IsInTraffic(type) || HasBreaksByTheClock(type);

    /// <summary>
    /// The timing that breaks the rules least, then pays least for lateness, and then for time. Of those it takes the shortest if the
    /// duration counts, and then the one that ends first and leaves last.
    /// </summary>
    public (double Departure, Timing End) Choose(double earliest)
    {
        double latest = Math.Min(type.Shift.End, calls[0].Windows[^1].End);
        bool MayLeaveAt(double time) => time >= earliest && double.IsFinite(time) && !Tolerance.Exceeds(time, latest);

        Choice now = Try(earliest);
        Choice best = now;
        double sampleGap = 0;
        while (!IsPastHope(now.Departure, now.End, best.End))
        {
            if (type.EarnsBreaks && legs > MostExactLegs && best.Ranks[0] == 0)
                sampleGap = SampleShare * (best.End.Time.At - best.Departure);
            double leastStep = Math.Max(sampleGap, Tolerance.At(now.Departure) / 4);
            double next = now.Departure + Math.Max(now.HoldsFor, leastStep);
            if (!MayLeaveAt(next))
                break;

            now = Try(next);
            best = Better(best, now);
        }

        for (int round = 0; round < Refinements && sampleGap > 0; round++)
        {
            sampleGap /= 2;
            double[] beside = [best.Departure - sampleGap, best.Departure + sampleGap];
            best = beside.Where(MayLeaveAt).Select(Try).Aggregate(best, Better);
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

    private Choice Try(double departure)
    {
        Moment leaving = new(departure, Slope: 1);
        var walk = new Walk(calls, type, leaving);
        Choice best = walk.Ends().Select(end => Rank(leaving, end, walk.Comparisons)).Aggregate(Better);
        legs += walk.Legs;
        return best with { HoldsFor = walk.Comparisons.HoldFor };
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
    private sealed record Choice(double Departure, Timing End, double[] Ranks)
    {
        /// <inheritdoc cref="Comparisons.HoldFor"/>
        public double HoldsFor { get; init; }
    }
}
