namespace GgaFast;

/// <summary>
/// The distance and the travel time between any two locations. The two are separate, may be asymmetric, and are infinite
/// where there is no way. They are stored as matrices or worked out from coordinates on demand.
/// </summary>
public sealed class Travel
{
    internal const double EarthRadiusKm = 6371.0088;

    private Travel(int count) => Count = count;

    /// <summary>The number of locations.</summary>
    public int Count { get; }

    /// <summary>The coordinates of the locations; empty if only matrices are known.</summary>
    public IReadOnlyList<Point> Points => Coordinates.AsReadOnly();

    internal Point[] Coordinates { get; private init; } = [];

    internal bool IsGeographic { get; private init; }

    internal double[]? Distances { get; private init; }

    internal double[]? Durations { get; private init; }

    /// <summary>What each arc costs, beyond a vehicle's rates. Only matrices have it.</summary>
    internal double[]? Costs { get; private init; }

    /// <summary>With these, <see cref="Durations"/> has each arc's least time.</summary>
    internal TimedDurations? Timed { get; private set; }

    internal RoadClasses? Classes { get; private set; }

    internal bool ChangesWithTime => Timed is not null || Classes is not null;

    /// <summary>Distance for each unit of time, where the two come from coordinates.</summary>
    internal double Speed { get; private init; } = 1;

    /// <summary>The rounding of Euclidean arcs.</summary>
    internal ArcRounding Rule { get; private init; }

    /// <summary>Great-circle distance for each radian; it sets the unit of distance.</summary>
    internal double Radius { get; private init; }

    internal bool IsEuclidean => Distances is null && !IsGeographic;

    internal bool TimeIsDistance => Distances is null ? Speed == 1 : ReferenceEquals(Distances, Durations);

    /// <summary>Straight lines on a plane. Travel time is the rounded distance divided by <paramref name="speed"/>.</summary>
    /// <exception cref="ArgumentException">A coordinate is not finite, or the speed is not positive.</exception>
    public static Travel Euclidean(IEnumerable<Point> points, Rounding rounding = Rounding.Exact, double speed = 1) =>
        Euclidean(points, ArcRounding.Of(rounding), speed);

    /// <summary>Great circles on the Earth, in kilometres. The speed is in kilometres for each unit of time.</summary>
    /// <exception cref="ArgumentException">A point is not on the Earth, or the speed is not positive.</exception>
    public static Travel GreatCircle(IEnumerable<Point> points, double speed) =>
        GreatCircle(points, speed, EarthRadiusKm);

    /// <summary>Square matrices, indexed by origin and then destination. Without durations, travel time equals distance.</summary>
    /// <exception cref="ArgumentException">
    /// The matrices are not square or differ in size, or an entry is negative or not a number.
    /// </exception>
    public static Travel FromMatrices(double[,] distances, double[,]? durations = null)
    {
        ArgumentNullException.ThrowIfNull(distances);
        int count = distances.GetLength(0);
        double[] Flatten(double[,] matrix)
        {
            ProblemCheck.Require(
                matrix.GetLength(0) == count && matrix.GetLength(1) == count,
                "the matrices must be square and of one size"
            );
            var flat = new double[matrix.Length];
            Buffer.BlockCopy(matrix, 0, flat, 0, Buffer.ByteLength(flat));
            return flat;
        }

        return Adopt(count, Flatten(distances), durations is null ? null : Flatten(durations));
    }

    /// <summary>These matrices with a cost for each arc, such as a toll, which is added to what a vehicle's rates come to.</summary>
    /// <exception cref="ArgumentException">This is no matrix of the same size, or a cost is negative or not a number.</exception>
    public Travel WithCosts(double[,] costs) => WithCosts(FromMatrices(costs).Distances!);

    /// <summary>
    /// These matrices with the travel times of departures at several times, in place of their own. In between, times are interpolated.
    /// Where leaving later would arrive earlier, the later time is lengthened until both arrive together.
    /// </summary>
    /// <exception cref="ArgumentException">These are no matrices of the same size, or a time or an entry is out of range.</exception>
    public Travel WithDurationsAt(IReadOnlyDictionary<double, double[,]> durationsByDeparture)
    {
        ArgumentNullException.ThrowIfNull(durationsByDeparture);
        return WithDurationsAt(durationsByDeparture.Select(each => (each.Key, FromMatrices(each.Value).Distances!)));
    }

    /// <summary>The distance from one location to another.</summary>
    public double Distance(int from, int to)
    {
        if (Distances is not null)
            return Distances[Entry(from, to)];
        if (IsGeographic)
            return Radius * Angle(Coordinates[from], Coordinates[to]);
        double east = Coordinates[from].X - Coordinates[to].X;
        double north = Coordinates[from].Y - Coordinates[to].Y;
        return Rule.Apply(Math.Sqrt((east * east) + (north * north)));
    }

    /// <summary>The travel time from one location to another. Where that changes through the day, it is the least.</summary>
    public double Duration(int from, int to) =>
        Durations is null ? Distance(from, to) / Speed : Durations[Entry(from, to)];

    internal double Cost(int from, int to) => Costs is null || from == to ? 0 : Costs[Entry(from, to)];

    internal Travel WithCosts(double[] costs)
    {
        ProblemCheck.Require(
            costs.Length == Distances?.Length,
            "a matrix of costs needs matrices of distances or durations of its size"
        );

        // A pair whose cost is missing has no way.
        bool IsClosed(int entry) => costs[entry] > ProblemCheck.Largest && entry % (Count + 1) != 0;
        double[] Open(double[] arcs) =>
            costs.Max() <= ProblemCheck.Largest
                ? arcs
                : [.. arcs.Select((arc, entry) => IsClosed(entry) ? double.PositiveInfinity : arc)];
        double[] distances = Open(Distances!);
        return new(Count)
        {
            Distances = distances,
            Durations = TimeIsDistance ? distances : Open(Durations!),
            Costs = Array.ConvertAll(costs, cost => cost > ProblemCheck.Largest ? 0 : cost),
            Coordinates = Coordinates,
            IsGeographic = IsGeographic,
            Timed = Timed is null ? null : new(Timed.Times, Array.ConvertAll(Timed.Matrices, Open)),
            Classes = Classes,
        };
    }

    /// <summary>Takes over flat matrices whose entries have been checked.</summary>
    internal Travel WithDurationsAt(IEnumerable<(double Time, double[] Durations)> matrices)
    {
        (double Time, double[] Durations)[] sorted = [.. matrices.OrderBy(each => each.Time)];
        double[] times = Array.ConvertAll(sorted, each => each.Time);
        ProblemCheck.Require(
            sorted.Length > 0 && sorted.All(each => each.Durations.Length == Distances?.Length),
            "travel times for several times of day need matrices of their size"
        );
        ProblemCheck.Require(ProblemCheck.RisingTimes("matrix", times));

        double[] Open(double[] arcs) => [.. arcs.Zip(Distances!, (arc, way) => double.IsInfinity(way) ? way : arc)];
        var timed = new TimedDurations(times, Array.ConvertAll(sorted, each => Open(each.Durations)));
        Travel travel = Adopt(Count, [.. Distances!], timed.Least(), Coordinates, IsGeographic);
        travel.Timed = timed;
        return Costs is null ? travel : travel.WithCosts(Costs);
    }

    internal Travel WithClasses(RoadClasses classes)
    {
        ProblemCheck.Require(classes.Traffic.Select(ProblemCheck.Traffic).FirstOrDefault(fault => fault is not null));
        var travel = (Travel)MemberwiseClone();
        travel.Classes = classes;
        return travel;
    }

    internal static Travel Euclidean(IEnumerable<Point> points, ArcRounding rule, double speed)
    {
        Point[] copy = Checked(points, speed, geographic: false);
        return new(copy.Length)
        {
            Coordinates = copy,
            Rule = rule,
            Speed = speed,
        };
    }

    internal static Travel GreatCircle(IEnumerable<Point> points, double speed, double radius)
    {
        Point[] copy = Checked(points, speed, geographic: true);
        return new(copy.Length)
        {
            Coordinates = copy,
            IsGeographic = true,
            Speed = speed,
            Radius = radius,
        };
    }

    /// <summary>Takes over flat matrices without copying them. The points only serve maps and the grouping of routes.</summary>
    internal static Travel Adopt(
        int count,
        double[] distances,
        double[]? durations,
        Point[]? points = null,
        bool geographic = false
    )
    {
        durations ??= distances;
        for (int entry = 0; entry < distances.Length; entry++)
        {
            if (!(distances[entry] >= 0 && durations[entry] >= 0))
                throw new ProblemException(
                    $"the matrix entry from {entry / count} to {entry % count} is negative or not a number"
                );
            if (Math.Max(distances[entry], durations[entry]) > ProblemCheck.Largest)
                distances[entry] = durations[entry] = double.PositiveInfinity;
        }

        // Some files put a huge number on the diagonal, but two stops at one location are no distance apart.
        for (int place = 0; place < count; place++)
            distances[place * (count + 1)] = durations[place * (count + 1)] = 0;
        return new(count)
        {
            Distances = distances,
            Durations = durations,
            Coordinates = Checked(points ?? [], 1, geographic),
            IsGeographic = geographic,
        };
    }

    /// <summary>The angle between two places at the Earth's centre, by the haversine formula.</summary>
    internal static double Angle(Point a, Point b)
    {
        double north = double.SinPi((a.Y - b.Y) / 360);
        double east = double.SinPi((a.X - b.X) / 360);
        double haversine = (north * north) + (double.CosPi(a.Y / 180) * double.CosPi(b.Y / 180) * east * east);
        return 2 * PortableMath.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }

    private static Point[] Checked(IEnumerable<Point> points, double speed, bool geographic)
    {
        ProblemCheck.Require(
            speed is >= 1 / ProblemCheck.Largest and <= ProblemCheck.Largest,
            "the speed must be a positive number"
        );
        Point[] copy = [.. points];
        double mostX = geographic ? 180 : ProblemCheck.Largest;
        double mostY = geographic ? 90 : ProblemCheck.Largest;
        int bad = Array.FindIndex(copy, point => !(Math.Abs(point.X) <= mostX && Math.Abs(point.Y) <= mostY));
        ProblemCheck.Require(bad < 0, $"the coordinates of location {bad} are out of range");
        return copy;
    }

    private int Entry(int from, int to) =>
        (uint)from < Count && (uint)to < Count
            ? (from * Count) + to
            : throw new ArgumentOutOfRangeException(nameof(from), "There is no such location.");
}
