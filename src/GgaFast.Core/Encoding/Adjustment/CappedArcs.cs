using GgaFast.Encoded.Units;

namespace GgaFast.Encoded.Adjustment;

/// <summary>
/// A problem whose <see cref="HugeArcs"/> are cut down to merely large ones, so that they leave room on the scale for the rest. A
/// capped arc still violates every limit that the huge one does.
/// </summary>
internal sealed class CappedArcs
{
    /// <summary>A huge arc becomes this many of the longest usual one, or more if a vehicle costs more.</summary>
    private const double LeastCap = 64;
    private const double MostCap = 4096;

    private readonly Problem model;

    public CappedArcs(Problem model, double[] distances, double[] durations)
    {
        this.model = model;
        Problem = WithoutHugeArcs(distances, durations);
    }

    public Problem Problem { get; }

    /// <summary>The longest travel time that is not huge, if some are.</summary>
    public double? LongestUsualTime { get; private set; }

    /// <summary>The longest distance that is not huge, if some are.</summary>
    public double? LongestUsualDistance { get; private set; }

    /// <summary>Up to the cap arcs stay as they are. Those above it keep their order for a while, and none passes twice the cap.</summary>
    private static double Capped(double arc, double cap) =>
        arc <= cap || double.IsInfinity(arc)
            ? arc
            : Math.Ceiling(cap * (1 + (PortableMath.Log2(Math.Min(arc / cap, 64)) / 6)));

    private static double LargestFinite(IEnumerable<double> values) => values.Where(double.IsFinite).Append(0).Max();

    private Problem WithoutHugeArcs(double[] distances, double[] durations)
    {
        Travel travel = model.Travel;
        LongestUsualTime = HugeArcs.LongestUsual(durations, travel.Count);
        LongestUsualDistance = travel.TimeIsDistance
            ? LongestUsualTime
            : HugeArcs.LongestUsual(distances, travel.Count);
        if (LongestUsualTime is null && LongestUsualDistance is null)
            return model;

        (double longestDistance, double longestTime) = Scales.LongestArcs(travel);
        Func<double, double> inTime = NearLimit(BusyUntil, LongestUsualTime, longestTime);
        Func<double, double> inDistance = NearLimit(0, LongestUsualDistance, longestDistance);
        Customer[] customers = [.. model.Customers.Select(customer => customer.WithTimeLimits(inTime))];
        VehicleType[] types =
        [
            .. model.VehicleTypes.Select(type =>
                type.WithTimeLimits(inTime) with
                {
                    MaxDistance = inDistance(type.MaxDistance),
                }
            ),
        ];

        double dawn = types.Min(type => type.Shift.Start);
        double lastDeadline = LargestFinite(TimeSpans.Windows(customers, types).Select(window => window.End));
        double timeLimit = Math.Max(
            lastDeadline - dawn,
            LargestFinite(types.SelectMany(type => new[] { type.MaxDuration, type.MaxTravelTime }))
        );
        double timeCap = Cap(LongestUsualTime, timeLimit, type => type.CostPerTravelTime);
        double distanceCap = Cap(LongestUsualDistance, LargestFinite(types.Select(type => type.MaxDistance)), type =>
            type.CostPerDistance
        );
        if (travel.TimeIsDistance)
            timeCap = distanceCap = Math.Max(timeCap, distanceCap);

        double longestDay = types.Max(type => Math.Min(type.Shift.End - type.Shift.Start, type.MaxDuration));
        double[] CapAll(double[] matrix, double cap) =>
            [
                .. matrix.Select(
                    (arc, entry) => durations[entry] > longestDay ? double.PositiveInfinity : Capped(arc, cap)
                ),
            ];
        double[]? times = travel.TimeIsDistance ? null : CapAll(durations, timeCap);
        return new(
            Travel.Adopt(travel.Count, CapAll(distances, distanceCap), times, travel.Coordinates, travel.IsGeographic),
            customers,
            types
        );
    }

    /// <summary>A time by which all windows have opened, and all service could be done after that.</summary>
    private double BusyUntil =>
        model
            .Customers.Select(customer => customer.Window.Start)
            .Concat(model.VehicleTypes.Select(type => type.Shift.Start))
            .Max() + model.Customers.Sum(customer => customer.ServiceTime);

    /// <summary>Drops a limit that no route reaches, and tightens one that only a route with a huge arc reaches.</summary>
    private Func<double, double> NearLimit(double start, double? usual, double longest)
    {
        // How long a route may take is harder to bound under a day's rules, so their limits stay.
        if (model.DayRule is not null)
            return limit => limit;
        int arcs = model.Customers.Count + 1;
        return limit =>
            limit > start + (arcs * longest)
                ? double.PositiveInfinity
                : Math.Min(limit, Math.Ceiling(start + (arcs * (usual ?? longest))));
    }

    private double Cap(double? usual, double limit, Func<VehicleType, double> rate)
    {
        if (usual is not double longest)
            return double.PositiveInfinity;
        double dearestPrize = model.Customers.Select(customer => customer.Prize ?? 0).Append(0).Max();
        double worthAVehicle = model.VehicleTypes.Max(type =>
            rate(type) > 0 ? 4 * (type.FixedCost + dearestPrize) / rate(type) : 0
        );
        return Math.Ceiling(Math.Max(limit + 1, Math.Clamp(worthAVehicle, LeastCap * longest, MostCap * longest)));
    }
}
