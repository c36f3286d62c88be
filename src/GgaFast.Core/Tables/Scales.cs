namespace GgaFast.Tables;

/// <summary>
/// A fixed-point unit. Whatever is used up (travel, service, demand) rounds up and every limit rounds down, so a plan that
/// is feasible in integers is feasible in truth.
/// </summary>
/// <param name="Factor">Integer steps for each of the user's units.</param>
/// <param name="Most">Larger values are cut to this.</param>
internal readonly record struct Unit(double Factor, int Most)
{
    /// <summary>Keeps 0.3 × 10 from rounding up to 4. It is a thousandth of the verifier's tolerance.</summary>
    public double Noise => Math.Min(1e-9 * Factor, 0.01);

    public int Up(double value) => (int)Math.Clamp(Math.Ceiling((value * Factor) - Noise), 0, Most);

    public int Down(double value) => (int)Math.Clamp(Math.Floor((value * Factor) + Noise), 0, Most);
}

/// <summary>Chooses the fixed-point units of a problem so that nothing overflows, and nothing is lost where the input is decimal.</summary>
internal sealed class Scales
{
    /// <summary>No time of a feasible plan exceeds this, which leaves room to add a few.</summary>
    public const int LatestTime = 1 << 27;

    /// <summary>The time and the distance of a pair with no way between them.</summary>
    public const int Unreachable = 1 << 28;

    /// <summary>Cost rates are multiples of 1 / 2^16.</summary>
    public const int RateShift = 16;

    private const int LongestArc = 1 << 24;
    private const int UsualCapacity = 1 << 20;
    private const int LargestCapacity = 1 << 26;

    /// <summary>The dearest vehicle costs at most this many times the unit rate, so that a route's cost fits 64 bits.</summary>
    private const int RateSpread = 256;

    public Scales(Problem problem, Customer[] customers, VehicleType[] types)
    {
        Travel travel = problem.Travel;
        (double longestDistance, double longestTime) = LongestArcs(travel);

        // No route needs longer than `span` beyond its waiting, so times further out than that can be cut off.
        double span = customers.Sum(customer => customer.ServiceTime) + ((customers.Length + 1) * longestTime);
        TimeWindow[] windows = [.. customers.Select(customer => customer.Window), .. types.Select(type => type.Shift)];
        double lastStart = windows.Max(window => window.Start);
        double firstLimit = Math.Min(lastStart, windows.Min(window => window.End));
        Origin = Math.Floor(Math.Max(types.Min(type => type.Shift.Start), firstLimit - span));
        double horizon = Math.Min(types.Max(type => type.Shift.End), lastStart + span) - Origin;

        double[] times = [.. windows.Select(window => window.Start), .. windows.Select(window => window.End), .. customers.Select(customer => customer.ServiceTime)];
        int arcSteps = travel.Durations is { } durations ? Decimals(durations) : travel.TimeIsDistance ? travel.Rule.Steps : 1;
        double timeRoom = Math.Min(LatestTime / (horizon + 1e-9), 8.0 * LongestArc / (Math.Min(longestTime, horizon) + 1e-9));
        Time = new(Fit(CommonMultiple(Decimals(times), arcSteps), timeRoom), Unreachable);

        DistanceIsTime = types.All(type => type.CostPerDistance == 0 && double.IsInfinity(type.MaxDistance));
        double arcRoom = LongestArc / ((DistanceIsTime ? longestTime : longestDistance) + 1e-9);
        double shared = Fit(CommonMultiple(Decimals(times), arcSteps), Math.Min(timeRoom, arcRoom));
        SharesMatrix = (DistanceIsTime || travel.TimeIsDistance) && shared >= Math.Min(Time.Factor, arcRoom / 2) / 64 && shared >= Math.Min(Time.Factor, 1000);
        if (SharesMatrix)
            Time = new(shared, Unreachable);
        int distanceSteps = DistanceIsTime ? arcSteps : travel.Distances is { } distances ? Decimals(distances) : travel.Rule.Steps;
        double longestLimit = types.Select(type => type.MaxDistance).Where(limit => limit < (customers.Length + 1) * longestDistance).Append(0).Max();
        SharesMatrix &= longestLimit * Time.Factor < LatestTime;
        Distance = SharesMatrix ? Time : new(Fit(Math.Max(1, distanceSteps), Math.Min(arcRoom, LatestTime / (longestLimit + 1e-9))), Unreachable);

        Loads = [.. Enumerable.Range(0, problem.Dimensions).Select(dimension => LoadUnit(customers, types, dimension))];
        double[] rates = [.. types.SelectMany(type => new[] { DistanceRate(type), TimeRate(type) }).Where(rate => rate > 0).DefaultIfEmpty(1 / Distance.Factor)];
        CostStep = Math.Max(rates.Min(), rates.Max() / RateSpread);
    }

    /// <summary>The time that is zero in integers.</summary>
    public double Origin { get; }

    public Unit Time { get; }

    public Unit Distance { get; }

    public Unit[] Loads { get; }

    /// <summary>Nothing depends on distance, so the search's "distance" is the driving time that is paid for.</summary>
    public bool DistanceIsTime { get; }

    /// <summary>One integer matrix serves as both distance and time.</summary>
    public bool SharesMatrix { get; }

    /// <summary>The user's cost of one integer step of cost.</summary>
    public double CostStep { get; }

    public int Earliest(double time) => Math.Min(Time.Up(time - Origin), LatestTime);

    public int Latest(double time) => Math.Min(Time.Down(time - Origin), LatestTime);

    public long Cost(double amount) => (long)Math.Min(Math.Round(amount / CostStep), 1L << 41);

    public (int Distance, int Time) Rates(VehicleType type) =>
        ((int)Math.Round(DistanceRate(type) / CostStep * (1 << RateShift)), (int)Math.Round(TimeRate(type) / CostStep * (1 << RateShift)));

    private double DistanceRate(VehicleType type) => (DistanceIsTime ? type.CostPerTravelTime : type.CostPerDistance) / Distance.Factor;

    private double TimeRate(VehicleType type) => DistanceIsTime ? 0 : type.CostPerTravelTime / Time.Factor;

    /// <summary>A dimension in which every vehicle can carry everything gets the factor zero.</summary>
    private static Unit LoadUnit(Customer[] customers, VehicleType[] types, int dimension)
    {
        double[] demands = [.. customers.Select(customer => customer.DemandIn(dimension))];
        double total = demands.Sum();
        if (types.All(type => type.CapacityIn(dimension) >= total))
            return new(0, 0);
        double largest = Math.Max(demands.Max(), types.Max(type => Math.Min(type.CapacityIn(dimension), total)));
        int steps = Decimals(demands);
        double room = (steps > 0 && steps * largest <= UsualCapacity ? UsualCapacity : LargestCapacity) / largest;
        return new(Fit(Math.Max(1, steps), room), LargestCapacity + customers.Length);
    }

    /// <summary>The largest factor up to <paramref name="room"/> that is <paramref name="steps"/> times a power of two.</summary>
    private static double Fit(long steps, double room) => Math.ScaleB(steps, Math.ILogB(Math.Min(room, 1e12) / steps));

    /// <summary>The least power of ten that makes all finite values whole; zero if none up to a million does.</summary>
    private static int Decimals(ReadOnlySpan<double> values)
    {
        int steps = 1;
        foreach (double value in values)
        {
            while (double.IsFinite(value) && Math.Abs((value * steps) - Math.Round(value * steps)) > 1e-9 * steps)
            {
                if ((steps *= 10) > 1_000_000)
                    return 0;
            }
        }

        return steps;
    }

    private static long CommonMultiple(long first, long second)
    {
        (first, second) = (Math.Max(1, first), Math.Max(1, second));
        return first / (long)System.Numerics.BigInteger.GreatestCommonDivisor(first, second) * second;
    }

    private static (double Distance, double Time) LongestArcs(Travel travel)
    {
        if (travel is { Distances: { } distances, Durations: { } durations })
            return (LongestFinite(distances), LongestFinite(durations));
        Point[] points = travel.Coordinates;
        double longest = (2 * Enumerable.Range(0, points.Length).Select(to => travel.Distance(0, to)).Append(0).Max()) + (travel.Rule.Steps > 0 ? 3.0 / travel.Rule.Steps : 0);
        return (longest, longest / travel.Speed);
    }

    private static double LongestFinite(double[] values)
    {
        double longest = 0;
        foreach (double value in values)
            longest = value > longest && double.IsFinite(value) ? value : longest;
        return longest;
    }
}
