namespace GgaFast.Encoded.Units;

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

    /// <summary>Keeps a division by a length of zero finite.</summary>
    private const double Tiny = 1e-9;

    /// <summary>A route has time for this many huge arcs.</summary>
    private const int HugeArcsInARoute = 8;

    public Scales(Problem problem, UsualArcs usual, Customer[] customers, VehicleType[] types)
    {
        Travel travel = problem.Travel;
        (Travel Travel, double SpeedFactor)[] roads =
        [
            .. types.Select(type => (problem.TravelOf(type), type.SpeedFactor)).Distinct(),
        ];
        Travel[] travels = [.. roads.Select(road => road.Travel).Distinct()];
        double slowest = Math.Max(1, types.Max(type => 1 / (type.SpeedFactor * problem.TrafficFactors(type).Min())));
        double fastest = Math.Max(1, types.Max(type => type.SpeedFactor * problem.BestTraffic(type)));
        (double Distance, double Time)[] longestOfEach = Array.ConvertAll(travels, LongestArcs);
        (double Distance, double Time) longest = (
            longestOfEach.Max(arc => arc.Distance),
            slowest * longestOfEach.Max(arc => arc.Time)
        );
        TimeWindow[] windows = TimeSpans.Windows(customers, types);

        // No route needs longer than `span` beyond its waiting, so times further out than that can be cut off.
        double usualTime = Math.Min(longest.Time, slowest * usual.LongestTime ?? longest.Time);
        double driving = ((customers.Length + 1) * usualTime) + (HugeArcsInARoute * (longest.Time - usualTime));
        double span = TimeSpans.WithEarnedBreaks(
            TimeSpans.Standing(customers, types) + driving,
            customers.Length,
            types
        );
        double lastStart = Math.Max(windows.Max(window => window.Start), TimeSpans.LastChangeOfTraffic(problem));
        double firstLimit = Math.Min(lastStart, windows.Min(window => window.End));
        double firstUseful = problem.HasTraffic
            ? Math.Min(firstLimit, TimeSpans.FirstChangeOfTraffic(problem))
            : firstLimit;
        Origin = Math.Floor(Math.Max(types.Min(type => type.Shift.Start), firstUseful - span));
        double horizon = Math.Min(types.Max(type => type.Shift.End), lastStart + span) - Origin;

        int paceSteps = Math.Max(1, Unit.DecimalSteps([.. roads.Select(road => 1 / road.SpeedFactor)]));
        long durationSteps =
            paceSteps * travels.Aggregate(1L, (steps, each) => CommonMultiple(steps, DurationSteps(each)));
        long timeSteps = CommonMultiple(TimeSteps(windows, TimeSpans.Lengths(customers, types)), durationSteps);
        double timeRoom = Math.Min(
            LatestTime / (horizon + Tiny),
            8.0 * LongestArc / (Math.Min(longest.Time, fastest * horizon) + Tiny)
        );
        Time = new(Unit.LargestFactor(timeSteps, timeRoom), Unreachable);

        // One matrix for both halves the memory that a scan reads. It is worth a coarser time, within bounds.
        DistanceIsTime =
            !problem.HasTraffic
            && !problem.IsBalancedBy(BalanceMeasure.Distance)
            && types.All(type => type.CostPerDistance == 0 && double.IsInfinity(type.MaxDistance));
        double arcRoom = LongestArc / ((DistanceIsTime ? longest.Time : longest.Distance) + Tiny);
        double sharedFactor = Unit.LargestFactor(timeSteps, Math.Min(timeRoom, arcRoom));
        double coarsest = Math.Max(Math.Min(Time.Factor, arcRoom / 2) / 64, Math.Min(Time.Factor, 1000));
        SharesMatrix = (DistanceIsTime || travel.TimeIsDistance) && sharedFactor >= coarsest;
        if (SharesMatrix)
            Time = new(sharedFactor, Unreachable);

        bool hasClosedArcs = travels.Any(each => each.Durations?.Contains(double.PositiveInfinity) ?? false);
        LongestTime = hasClosedArcs ? Unreachable : Time.Up(longest.Time);

        double longestRoute = (customers.Length + 1) * longest.Distance;
        double longestLimit = types
            .Select(type => type.MaxDistance)
            .Where(limit => limit < longestRoute)
            .Append(0)
            .Max();
        SharesMatrix &= longestLimit * Time.Factor < LatestTime;
        long distanceSteps = DistanceIsTime ? durationSteps : Math.Max(1, travels.Max(DistanceSteps));
        double distanceRoom = Math.Min(arcRoom, LatestTime / (longestLimit + Tiny));
        Distance = SharesMatrix ? Time : new(Unit.LargestFactor(distanceSteps, distanceRoom), Unreachable);

        Loads = [.. Enumerable.Range(0, problem.Dimensions).Select(dimension => LoadUnit(customers, types, dimension))];
        double dearestToll = travels.Max(each => each.Costs?.Max() ?? 0);
        CostStep = ChooseCostStep(types, dearestToll);
        double usualDistance = Math.Min(longest.Distance, usual.LongestDistance ?? longest.Distance);
        DearestArc =
            dearestToll
            + types.Max(type =>
                (type.CostPerDistance * usualDistance) + ((type.CostPerTravelTime + type.CostPerDuration) * usualTime)
            );
    }

    /// <summary>The time that is zero in integers.</summary>
    public double Origin { get; }

    public Unit Time { get; }

    public Unit Distance { get; }

    public Unit[] Loads { get; }

    /// <summary>No arc takes longer.</summary>
    public int LongestTime { get; }

    /// <summary>Nothing depends on distance, so the search's "distance" is the driving time that is paid for.</summary>
    public bool DistanceIsTime { get; }

    /// <summary>One integer matrix serves as both distance and time.</summary>
    public bool SharesMatrix { get; }

    /// <summary>The user's cost of one integer step of cost.</summary>
    public double CostStep { get; }

    /// <summary>The user's cost of the longest arc that is not huge, on the dearest vehicle.</summary>
    public double DearestArc { get; }

    /// <summary>The scale has room for every limit that a route could reach, so a larger one is no limit.</summary>
    public static int RouteLimit(double limit, Unit unit) =>
        unit.Down(limit) <= LatestTime ? unit.Down(limit) : int.MaxValue;

    public int Earliest(double time) => Math.Min(Time.Up(time - Origin), LatestTime);

    public int Latest(double time) => Math.Min(Time.Down(time - Origin), LatestTime);

    /// <summary>A fixed cost must fit the price of a slot.</summary>
    public long FixedCost(double amount) => (long)Math.Min(Math.Round(amount / CostStep), 1L << 41);

    /// <summary>Prizes only have to fit 64 bits together. Those that do not are far above all else, and shrink in proportion.</summary>
    public long[] Prizes(double[] amounts)
    {
        const double Room = 1L << 60;
        const double FarAbove = 1L << 44;
        double[] steps = Array.ConvertAll(amounts, amount => Math.Round(amount / CostStep));
        double shrink = Math.Min(1, Room / steps.Sum());
        return Array.ConvertAll(steps, price => (long)Math.Max(Math.Min(price, FarAbove), price * shrink));
    }

    public (int Distance, int Time) Rates(VehicleType type) =>
        (ScaledRate(DistanceRate(type)), ScaledRate(TimeRate(type)));

    /// <summary>A cost for each unit of time, such as a wage. Any time multiplied by it fits 64 bits.</summary>
    public long RateOfTime(double amount) =>
        (long)Math.Min(Math.Round(amount / Time.Factor / CostStep * (1 << RateShift)), 1L << 33);

    private int ScaledRate(double rate) => (int)Math.Round(rate / CostStep * (1 << RateShift));

    private double ChooseCostStep(VehicleType[] types, double dearestToll)
    {
        IEnumerable<double> wages = types.Select(type => type.CostPerDuration / Time.Factor);
        double[] rates =
        [
            .. types.Select(DistanceRate).Concat(types.Select(TimeRate)).Concat(wages).Where(rate => rate > 0),
        ];
        double step = rates.Length == 0 ? 1 / Distance.Factor : Math.Max(rates.Min(), rates.Max() / RateSpread);
        if (dearestToll == 0)
            return step;
        double tollStep = Math.ScaleB(1, Math.ILogB(dearestToll) - 24);
        return rates.Length == 0 ? Math.Min(tollStep, 1.0 / 16) : Math.Max(step, tollStep / 65_536);
    }

    private double DistanceRate(VehicleType type) =>
        (DistanceIsTime ? type.CostPerTravelTime / type.SpeedFactor : type.CostPerDistance) / Distance.Factor;

    private double TimeRate(VehicleType type) => DistanceIsTime ? 0 : type.CostPerTravelTime / Time.Factor;

    /// <summary>A dimension in which every vehicle can carry everything gets the factor zero.</summary>
    private static Unit LoadUnit(Customer[] customers, VehicleType[] types, int dimension)
    {
        double[] demands =
        [
            .. customers.Select(customer => customer.DemandIn(dimension)),
            .. customers.Select(customer => customer.PickupIn(dimension)),
        ];
        double total = demands.Sum();
        bool limitsBreaks = types.Any(type => type.Breaks.Any(rest => dimension < rest.MaxLoad.Count));
        if (total == 0 || (!limitsBreaks && types.All(type => type.CapacityIn(dimension) >= total)))
            return new(0, 0);
        double largest = Math.Max(demands.Max(), types.Max(type => Math.Min(type.CapacityIn(dimension), total)));
        int steps = Unit.DecimalSteps(demands);
        bool fitsUsual = steps > 0 && steps * largest <= UsualCapacity;
        double room = (fitsUsual ? UsualCapacity : LargestCapacity) / largest;
        return new(Unit.LargestFactor(Math.Max(1, steps), room), LargestCapacity + (2 * customers.Length));
    }

    private static int TimeSteps(TimeWindow[] windows, IEnumerable<double> lengths) =>
        Unit.DecimalSteps([
            .. windows.Select(window => window.Start),
            .. windows.Select(window => window.End),
            .. lengths,
        ]);

    private static int DurationSteps(Travel travel)
    {
        if (travel.Durations is { } durations)
            return Unit.DecimalSteps(durations);
        return travel.TimeIsDistance ? travel.Rule.Steps : 1;
    }

    private static int DistanceSteps(Travel travel) =>
        travel.Distances is { } distances ? Unit.DecimalSteps(distances) : travel.Rule.Steps;

    private static long CommonMultiple(long first, long second)
    {
        first = Math.Max(1, first);
        second = Math.Max(1, second);
        return first / (long)System.Numerics.BigInteger.GreatestCommonDivisor(first, second) * second;
    }

    public static (double Distance, double Time) LongestArcs(Travel travel)
    {
        if (travel is { Distances: { } distances, Durations: { } durations })
            return (LongestFinite(distances), (travel.Timed?.Matrices ?? [durations]).Max(LongestFinite));
        // No two places are further apart than twice the way from the first to the farthest.
        double farthest = Enumerable.Range(0, travel.Count).Select(to => travel.Distance(0, to)).Append(0).Max();
        double rounding = travel.Rule.Steps > 0 ? 3.0 / travel.Rule.Steps : 0;
        double longest = (2 * farthest) + rounding;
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
