namespace GgaFast.Description;

/// <summary>
/// The one description of a problem's fields. The fingerprint, the message to other ranks and the grouping of equal
/// vehicles all follow from it. Checkpoints store the fingerprint, so the order below is fixed, and a new field goes at
/// the end, visited only when it is set: <c>X = fields.Aside(old.X != 0) ? fields.Number(old.X) : 0</c>.
/// </summary>
internal static class ProblemFields
{
    private static readonly Customer BlankCustomer = new("", 0);
    private static readonly VehicleType BlankType = new("");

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
        return () => new(travel(), customers, types);
    }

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
        return () => Travel.Adopt(locations, distances, durations, Pair(map), geographic);
    }

    private static double[] Flatten(Point[] points) => [.. points.SelectMany(point => new[] { point.X, point.Y })];

    private static Point[] Pair(double[] coordinates) =>
        [.. coordinates.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
}
