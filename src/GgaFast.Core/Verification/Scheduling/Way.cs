namespace GgaFast.Verification.Scheduling;

/// <summary>
/// One vehicle's way from an origin to a target, and the only place where the verifier asks how long travel takes. Its length is the
/// time that it takes at a speed factor of 1.
/// </summary>
internal sealed class Way
{
    private readonly double speedFactor;
    private readonly double steadyLength;
    private readonly IReadOnlyList<SpeedChange> traffic = [];
    private readonly TimedDurations? timed;
    private readonly int entry;

    /// <summary>A missing end, as on a route that does not return, makes it no way at all.</summary>
    public Way(Problem problem, VehicleType type, int? origin, int? target)
    {
        if (origin is not int from || target is not int to)
            return;

        Travel travel = problem.TravelOf(type);
        speedFactor = type.SpeedFactor;
        Distance = travel.Distance(from, to);
        Cost = travel.Cost(from, to);
        steadyLength = travel.Duration(from, to) / speedFactor;
        if (double.IsInfinity(steadyLength))
            return;

        timed = travel.Timed;
        entry = travel.ChangesWithTime ? (from * travel.Count) + to : 0;
        traffic = travel.Classes is { } classes ? classes.Traffic[classes.OfArc[entry]] : type.Traffic;
    }

    public double Distance { get; }

    public double Cost { get; }

    /// <summary>The time that it takes at any hour; null if that changes.</summary>
    public double? SteadyTime => timed is null && traffic.Count == 0 ? steadyLength : null;

    public Moment Length(Moment departure, Comparisons comparisons)
    {
        if (timed is null)
            return steadyLength;

        int next = 0;
        while (next < timed.Times.Length && !comparisons.IsAfter(timed.Times[next], departure))
            next++;
        if (next == 0 || next == timed.Times.Length)
            return timed.Matrices[Math.Max(0, next - 1)][entry] / speedFactor;

        double before = timed.Matrices[next - 1][entry];
        double growth = (timed.Matrices[next][entry] - before) / (timed.Times[next] - timed.Times[next - 1]);
        return (before + ((departure - timed.Times[next - 1]) * growth)) / speedFactor;
    }

    /// <summary>Drives until the length is covered or the time has come. Returns when that is, and the length that is left.</summary>
    public (Moment Time, Moment Left) Drive(Moment time, Moment left, Moment until, Comparisons comparisons)
    {
        double factor = 1;
        for (int next = 0; ; factor = traffic[next++].Factor)
        {
            Moment change = next < traffic.Count ? traffic[next].From : double.PositiveInfinity;
            if (next < traffic.Count && !comparisons.IsAfter(change, time))
                continue;

            Moment arrival = time + (left / factor);
            Moment stop = comparisons.Earlier(until, change);
            if (!comparisons.IsAfter(arrival, stop))
                return (arrival, 0);

            left -= (stop - time) * factor;
            time = stop;
            if (!comparisons.IsAfter(until, change))
                return (time, left);
        }
    }
}
