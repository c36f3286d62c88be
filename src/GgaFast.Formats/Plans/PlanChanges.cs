using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

internal sealed record DriverChange(
    string Driver,
    double OldCost,
    double NewCost,
    StopChange[] Gained,
    StopChange[] Lost,
    StopChange[] Retimed
)
{
    public bool IsAny => Gained.Length + Lost.Length + Retimed.Length > 0 || Math.Abs(NewCost - OldCost) > 1e-6;
}

/// <summary>What has changed between two plans of one problem. The verifier times both, on the problem as it is now.</summary>
internal sealed class PlanChanges
{
    private readonly Problem problem;

    public PlanChanges(ParsedProblem file, Source older, Source newer)
        : this(
            file,
            PlanReader.Read(older, file, lenient: true, out var onlyBefore),
            onlyBefore,
            PlanReader.Read(newer, file, lenient: true, out var onlyAfter),
            onlyAfter
        ) { }

    public PlanChanges(ParsedProblem file, Plan older, Plan newer)
        : this(file, older, [], newer, []) { }

    /// <summary>Beside each plan come its stops that the problem lacks.</summary>
    private PlanChanges(
        ParsedProblem file,
        Plan older,
        List<(string, string?)> onlyBefore,
        Plan newer,
        List<(string, string?)> onlyAfter
    )
    {
        problem = file.Problem;
        PlanReport before = file.Verify(older);
        PlanReport after = file.Verify(newer);
        (OldCost, NewCost) = (before.Cost, after.Cost);

        string[] oldDrivers = Drivers(before, new string?[before.Routes.Count], taken: []);
        string[] newDrivers = Drivers(after, Inherited(before, oldDrivers, after), taken: [.. oldDrivers]);
        Dictionary<string, Booking> oldBookings = Bookings(before, oldDrivers, onlyBefore);
        Dictionary<string, Booking> newBookings = Bookings(after, newDrivers, onlyAfter);
        Stops =
        [
            .. newBookings
                .Keys.Union(oldBookings.Keys)
                .Select(id => new StopChange(id)
                {
                    OldVehicle = oldBookings.GetValueOrDefault(id)?.Driver,
                    OldStart = oldBookings.GetValueOrDefault(id)?.Start,
                    NewVehicle = newBookings.GetValueOrDefault(id)?.Driver,
                    NewStart = newBookings.GetValueOrDefault(id)?.Start,
                }),
        ];

        // With clock times, less than a minute is no news for a driver.
        double leastShift = file.Times.IsClock ? 1 : 1e-6;
        ILookup<string?, StopChange> had = Stops.ToLookup(stop => stop.OldVehicle);
        ILookup<string?, StopChange> has = Stops.ToLookup(stop => stop.NewVehicle);
        DriverChange ChangeOf(string driver) =>
            new(
                driver,
                before.Routes.ElementAtOrDefault(Array.IndexOf(oldDrivers, driver))?.Cost ?? 0,
                after.Routes.ElementAtOrDefault(Array.IndexOf(newDrivers, driver))?.Cost ?? 0,
                Gained: [.. has[driver].Except(had[driver])],
                Lost: [.. had[driver].Except(has[driver])],
                Retimed:
                [
                    .. has[driver]
                        .Intersect(had[driver])
                        .Where(stop => Math.Abs(stop.NewStart - stop.OldStart ?? 0) >= leastShift),
                ]
            );
        IEnumerable<string> drivers = had.Concat(has)
            .Select(stops => stops.Key)
            .OfType<string>()
            .Distinct()
            .Order(StringComparer.Ordinal);
        ByDriver = [.. drivers.Select(ChangeOf).Where(change => change.IsAny)];
    }

    public double OldCost { get; }

    public double NewCost { get; }

    /// <summary>Every stop of either plan.</summary>
    public StopChange[] Stops { get; }

    /// <summary>Only those for whom something has changed.</summary>
    public DriverChange[] ByDriver { get; }

    /// <summary>Vehicles of one type have no names, so a new route is driven by whoever had most of its stops.</summary>
    private static string?[] Inherited(PlanReport before, string[] oldDrivers, PlanReport after)
    {
        ILookup<int, int> oldRouteOf = before
            .Plan.Routes.Index()
            .SelectMany(route => route.Item.Customers, (route, stop) => (stop, route.Index))
            .ToLookup(each => each.stop, each => each.Index);
        var overlaps =
            from route in after.Plan.Routes.Index()
            from shared in route.Item.Customers.SelectMany(stop => oldRouteOf[stop]).CountBy(old => old)
            where before.Routes[shared.Key].VehicleType == route.Item.VehicleType
            orderby shared.Value descending
            select (New: route.Index, Driver: oldDrivers[shared.Key]);

        var drivers = new string?[after.Routes.Count];
        foreach (var (route, driver) in overlaps)
            drivers[route] ??= drivers.Contains(driver) ? null : driver;
        return drivers;
    }

    /// <summary>A type of one vehicle lends it its name. Those of any other type are numbered, beyond the ones that are taken.</summary>
    private string[] Drivers(PlanReport plan, string?[] known, HashSet<string> taken)
    {
        string Fresh(VehicleType type) =>
            type.Count == 1
                ? type.Id
                : Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{type.Id} #{number}").First(taken.Add);
        return
        [
            .. plan.Routes.Select((route, index) => known[index] ?? Fresh(problem.VehicleTypes[route.VehicleType])),
        ];
    }

    private Dictionary<string, Booking> Bookings(
        PlanReport plan,
        string[] drivers,
        List<(string Id, string? Vehicle)> leftOut
    )
    {
        Dictionary<string, Booking> bookings = [];
        foreach (var (route, driver) in plan.Routes.Zip(drivers))
        {
            foreach (Visit visit in route.Visits)
                bookings.TryAdd(problem.Customers[visit.Customer].Id, new(driver, visit.Start));
        }

        foreach (var (id, vehicle) in leftOut)
            bookings.TryAdd(id, new(vehicle ?? "", Start: null));
        return bookings;
    }

    /// <summary>Where a plan has a stop.</summary>
    private sealed record Booking(string Driver, double? Start);
}
