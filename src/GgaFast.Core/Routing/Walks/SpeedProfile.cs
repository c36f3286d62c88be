using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>
/// A speed that changes at some times, as a share of the vehicle's top speed (Ichoua, Gendreau and Potvin 2003). The length of a way is
/// its time at top speed. Times are on the search's scale.
/// </summary>
internal sealed class SpeedProfile
{
    private const int BucketShift = 19;

    /// <summary>When each period starts, with minus infinity first, and infinity after the last.</summary>
    private readonly double[] starts;
    private readonly double[] speeds;
    private readonly double[] paces;

    /// <summary>For equal spans of the horizon, the period in which each begins.</summary>
    private readonly int[] periodOfBucket = new int[(Scales.LatestTime >> BucketShift) + 1];

    private SpeedProfile(IReadOnlyList<SpeedChange> changes, double best, Scales scales)
    {
        starts =
        [
            double.NegativeInfinity,
            .. changes.Select(change => (change.From - scales.Origin) * scales.Time.Factor),
            double.PositiveInfinity,
        ];
        speeds = [1 / best, .. changes.Select(change => change.Factor / best)];
        paces = Array.ConvertAll(speeds, speed => 1 / speed);
        for (int bucket = 0, period = 0; bucket < periodOfBucket.Length; bucket++)
        {
            while (starts[period + 1] <= bucket << BucketShift)
                period++;
            periodOfBucket[bucket] = period;
        }
    }

    public ReadOnlySpan<double> Changes => starts.AsSpan(1..^1);

    /// <summary>A kind's profile on each class of road.</summary>
    public static SpeedProfile[] AllOf(ScaledProblem problem, int kind)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        double best = problem.Model.BestTraffic(type);
        return [.. problem.Model.TrafficOf(type).Select(changes => new SpeedProfile(changes, best, problem.Scales))];
    }

    /// <summary>At most so many periods from time zero on, in which none of the profiles is ever faster.</summary>
    public static List<(double Start, double Speed)> Bound(SpeedProfile[] profiles, int mostPeriods)
    {
        List<(double Start, double Speed)> periods =
        [
            .. profiles
                .SelectMany(profile => profile.starts)
                .Where(start => start is > 0 and < Scales.LatestTime)
                .Append(0)
                .Distinct()
                .Order()
                .Select(start => (start, profiles.Max(profile => profile.speeds[profile.PeriodAt(start)]))),
        ];
        while (periods.Count > mostPeriods)
        {
            int merged = Enumerable
                .Range(1, periods.Count - 1)
                .MinBy(next => Math.Abs(periods[next].Speed - periods[next - 1].Speed));
            periods[merged - 1] = (
                periods[merged - 1].Start,
                Math.Max(periods[merged - 1].Speed, periods[merged].Speed)
            );
            periods.RemoveAt(merged);
        }

        return periods;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Arrival(double time, double length)
    {
        int period = PeriodAt(time);
        double arrival = time + (length * paces[period]);
        while (arrival > starts[period + 1])
        {
            double change = starts[period + 1];
            arrival = change + ((arrival - change) * speeds[period] * paces[period + 1]);
            period++;
        }

        return arrival;
    }

    /// <summary>The inverse of <see cref="Arrival"/>. Before time zero, the speed is taken to be that of then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Departure(double arrival, double length)
    {
        int period = PeriodAt(arrival);
        double time = arrival - (length * paces[period]);
        while (time < starts[period] && starts[period] > 0)
        {
            double change = starts[period];
            time = change - ((change - time) * speeds[period] * paces[period - 1]);
            period--;
        }

        return time;
    }

    /// <summary>The length that is driven between two times.</summary>
    public double Covered(double from, double to)
    {
        double length = 0;
        for (int period = PeriodAt(from); from < to; period++)
        {
            double end = Math.Min(to, starts[period + 1]);
            length += (end - from) * speeds[period];
            from = end;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PeriodAt(double time)
    {
        int whole = double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(time, 0), Scales.LatestTime));
        int period = periodOfBucket[whole >> BucketShift];
        while (starts[period + 1] <= time)
            period++;
        return period;
    }
}
