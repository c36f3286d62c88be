namespace GgaFast.Description;

/// <summary>
/// The one description of a problem's fields. The fingerprint, the message to other ranks and the grouping of equal
/// vehicles all follow from it. Checkpoints store the fingerprint, so the order below is fixed, and a new field goes at
/// the end, and is visited only when it is set, with <c>IfSet</c>.
/// </summary>
internal static class ProblemFields
{
    private static readonly Customer BlankCustomer = new("", 0);
    private static readonly VehicleType BlankType = new("");
    private static readonly DriverBreak BlankBreak = new("", 0);

    /// <summary>What to show a visitor that reads.</summary>
    public static Problem Blank => new(Travel.Euclidean([default]), [], [BlankType]);

    public static Customer Visit(Customer old, FieldVisitor fields) =>
        old with
        {
            Id = fields.Label(old.Id),
            Location = fields.Whole(old.Location),
            Window = fields.Window(old.Window),
            ServiceTime = fields.Number(old.ServiceTime),
            Prize = fields.Optional(old.Prize),
            Priority = fields.Whole(old.Priority),
            Demand = fields.Numbers(old.Demand),
            Skills = fields.Words(old.Skills),
            Pickup = fields.IfSet("pickup", old.Pickup, 0, fields.Number),
            PickedUpAt = fields.IfSet("picked up at", old.PickedUpAt),
            LaterWindows = fields.IfSet("later windows", old.LaterWindows, default, fields.Window),
            LateAfter = fields.IfSet("late after", old.LateAfter, usual: double.PositiveInfinity),
            CostPerLateness = fields.IfSet("cost per lateness", old.CostPerLateness),
            ReleaseTime = fields.IfSet("release time", old.ReleaseTime),
            SetupTime = fields.IfSet("setup time", old.SetupTime),
            ServiceTimes = Visit("service times", old.ServiceTimes, fields),
            SetupTimes = Visit("setup times", old.SetupTimes, fields),
            AllowedVehicles = fields.Has("allowed vehicles", old.AllowedVehicles.Count > 0)
                ? fields.Words(old.AllowedVehicles)
                : [],
            PreferredVehicle = fields.IfSet("preferred vehicle", old.PreferredVehicle),
            PreferenceCost = fields.Has("preference cost", old.PreferenceCost is not null)
                ? fields.Optional(old.PreferenceCost)
                : null,
            FormerVehicle = fields.IfSet("former vehicle", old.FormerVehicle),
            ChangeCost = fields.IfSet("change cost", old.ChangeCost),
            HasBegun = fields.Has("has begun", old.HasBegun),
            Group = fields.IfSet("group", old.Group),
            After = fields.IfSet("after", old.After),
            Position = (RoutePosition)fields.IfSet("position", (double)old.Position),
        };

    public static VehicleType Visit(VehicleType old, FieldVisitor fields) =>
        old with
        {
            Id = fields.Label(old.Id),
            Count = fields.Optional(old.Count),
            Start = fields.Optional(old.Start),
            End = fields.Optional(old.End),
            Shift = fields.Window(old.Shift),
            FixedCost = fields.Number(old.FixedCost),
            CostPerDistance = fields.Number(old.CostPerDistance),
            CostPerTravelTime = fields.Number(old.CostPerTravelTime),
            MaxDuration = fields.Number(old.MaxDuration),
            MaxDistance = fields.Number(old.MaxDistance),
            Capacity = fields.Numbers(old.Capacity),
            Skills = fields.Words(old.Skills),
            CostPerDuration = fields.IfSet("cost per duration", old.CostPerDuration),
            CostPerWorkTime = fields.IfSet("cost per work time", old.CostPerWorkTime),
            Category = fields.IfSet("category", old.Category),
            SpeedFactor = fields.IfSet("speed factor", old.SpeedFactor, usual: 1),
            Travel = fields.Has("travel", old.Travel is not null) ? VisitOwn(old.Travel ?? Blank.Travel, fields) : null,
            Breaks = fields.IfSet("breaks", old.Breaks, BlankBreak, rest => Visit(rest, fields)),
            ReloadAt = fields.IfSet("reload at", old.ReloadAt),
            ReloadTime = fields.IfSet("reload time", old.ReloadTime),
            MaxReloads = fields.IfSet("max reloads", old.MaxReloads),
            MaxStops = fields.IfSet("max stops", old.MaxStops),
            MaxTravelTime = fields.IfSet("max travel time", old.MaxTravelTime, usual: double.PositiveInfinity),
            Traffic = Visit(old.Traffic, fields),
            BreakAfterDriving = fields.IfSet(
                "break after driving",
                old.BreakAfterDriving,
                usual: double.PositiveInfinity
            ),
            BreakAfterWork = fields.IfSet("break after work", old.BreakAfterWork, usual: double.PositiveInfinity),
            BreakDuration = fields.IfSet("break duration", old.BreakDuration),
            EndsEmpty = fields.Has("ends empty", old.EndsEmpty),
            OutOfService = fields.IfSet("out of service", old.OutOfService, usual: double.PositiveInfinity),
            Family = fields.IfSet("family", old.Family),
        };

    /// <summary>Returns how to build the problem that the visitor describes, which only a reader needs to do.</summary>
    public static Func<Problem> Visit(Problem old, FieldVisitor fields)
    {
        int locations = fields.Whole(old.Travel.Count);
        var customers = new Customer[fields.Whole(old.Customers.Count)];
        var types = new VehicleType[fields.Whole(old.VehicleTypes.Count)];
        Func<Travel> travel = Visit(old.Travel, locations, fields);
        for (int index = 0; index < customers.Length; index++)
            customers[index] = Visit(old.Customers.ElementAtOrDefault(index) ?? BlankCustomer, fields);
        for (int index = 0; index < types.Length; index++)
            types[index] = Visit(old.VehicleTypes.ElementAtOrDefault(index) ?? BlankType, fields);

        // Where customers name vehicles or each other, those names decide something.
        if (fields.Has("vehicle names", old.NamedVehicles.Count > 0))
            Array.ForEach(types, type => fields.Words([type.Id]));
        if (fields.Has("customer names", old.Customers.Any(customer => customer.After is not null)))
            Array.ForEach(customers, customer => fields.Words([customer.Id]));
        Balance[] balances = fields.IfSet("balances", old.Balances, default, each =>
            new((BalanceMeasure)fields.Whole((int)each.Measure), fields.Number(each.Spread))
        );
        return () => new(travel(), customers, types, balances);
    }

    private static DriverBreak Visit(DriverBreak old, FieldVisitor fields) =>
        new(fields.Label(old.Id), fields.Number(old.Duration))
        {
            Windows = fields.IfSet("windows", old.Windows, default, fields.Window),
            MaxLoad = fields.Numbers(old.MaxLoad),
            IfWorking = fields.Has("if working", old.IfWorking),
        };

    private static SpeedChange[] Visit(IReadOnlyList<SpeedChange> old, FieldVisitor fields) =>
        fields.IfSet("traffic", old, default, change => new(fields.Number(change.From), fields.Number(change.Factor)));

    private static IReadOnlyDictionary<string, double> Visit(
        string name,
        IReadOnlyDictionary<string, double> old,
        FieldVisitor fields
    )
    {
        KeyValuePair<string, double>[] times =
            old.Count == 0 ? [] : [.. old.OrderBy(time => time.Key, StringComparer.Ordinal)];
        times = fields.IfSet(name, times, new("", 0), time =>
            new(fields.Words([time.Key])[0], fields.Number(time.Value))
        );
        return times.Length == 0 ? old : times.ToDictionary();
    }

    private static Travel VisitOwn(Travel old, FieldVisitor fields) =>
        fields.Shared(old, visitor => Visit(old, visitor.Whole(old.Count), visitor));

    private static Func<Travel> Visit(Travel old, int locations, FieldVisitor fields)
    {
        double speed = fields.Number(old.Speed);
        double radius = fields.Number(old.Radius);
        var rounding = new ArcRounding(fields.Whole(old.Rule.Steps), fields.Number(old.Rule.Bias));
        bool geographic = fields.Aside(old.IsGeographic);
        if (fields.Aside(old.Distances is not null))
            return VisitMatrices(old, locations, geographic, fields);

        double[] coordinates = fields.Block(Flatten(old.Coordinates), 2L * locations);
        if (geographic)
            return () => Travel.GreatCircle(Pair(coordinates), speed, radius);
        return () => Travel.Euclidean(Pair(coordinates), rounding, speed);
    }

    private static Func<Travel> VisitMatrices(Travel old, int locations, bool geographic, FieldVisitor fields)
    {
        long entries = (long)locations * locations;
        double[] map = fields.Aside(Flatten(old.Coordinates));
        double[] distances = fields.Block(old.Distances ?? [], entries);
        double[] durations = fields.Block(old.Durations ?? [], entries);
        double[]? costs = fields.Has("costs", old.Costs is not null) ? fields.Block(old.Costs ?? [], entries) : null;
        (double, double[])[] timed = VisitTimed(old.Timed, entries, fields);
        RoadClasses? classes = fields.Has("road classes", old.Classes is not null)
            ? Visit(old.Classes, entries, fields)
            : null;
        return () =>
        {
            var travel = Travel.Adopt(locations, distances, durations, Pair(map), geographic);
            travel = costs is null ? travel : travel.WithCosts(costs);
            travel = timed.Length == 0 ? travel : travel.WithDurationsAt(timed);
            return classes is null ? travel : travel.WithClasses(classes);
        };
    }

    private static (double, double[])[] VisitTimed(TimedDurations? old, long entries, FieldVisitor fields)
    {
        (double Time, double[] Durations)[] matrices = old is null ? [] : [.. old.Times.Zip(old.Matrices)];
        return fields.IfSet("durations by time", matrices, (0, []), each =>
            (fields.Number(each.Time), fields.Block(each.Durations, entries))
        );
    }

    private static RoadClasses Visit(RoadClasses? old, long entries, FieldVisitor fields)
    {
        double[] ofArc = fields.Block(Array.ConvertAll(old?.OfArc ?? [], each => (double)each), entries);
        SpeedChange[][] traffic = fields.IfSet("traffic by class", old?.Traffic ?? [], [], each => Visit(each, fields));
        return new(Array.ConvertAll(ofArc, each => (byte)each), traffic);
    }

    private static double[] Flatten(Point[] points) => [.. points.SelectMany(point => new[] { point.X, point.Y })];

    private static Point[] Pair(double[] coordinates) =>
        [.. coordinates.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
}
