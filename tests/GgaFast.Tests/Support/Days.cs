namespace GgaFast.Tests.Support;

/// <summary>Problems with any mix of a day's rules, on top of those of <see cref="Problems.Mixed"/>.</summary>
internal sealed class Days(int seed)
{
    private readonly Random random = new(seed + 1);

    public static Problem Mixed(int customers, int seed) => new Days(seed).Build(Problems.Mixed(customers, seed));

    /// <summary>Without traffic and earned breaks.</summary>
    public static Problem Steady(int customers, int seed)
    {
        static VehicleType Calm(VehicleType type) =>
            type with
            {
                Traffic = [],
                BreakAfterDriving = double.PositiveInfinity,
                BreakAfterWork = double.PositiveInfinity,
                BreakDuration = 0,
            };

        Problem day = Mixed(customers, seed);
        return day.With([.. day.VehicleTypes.Select(Calm)]);
    }

    private bool Sometimes(int oneIn = 3) => random.Next(oneIn) == 0;

    private Problem Build(Problem plain)
    {
        Func<Customer, Customer>[] ofStops =
        [
            Collecting,
            WithSecondWindow,
            Soft,
            Released,
            WithSetup,
            SlowForBikes,
            SharingAPlace,
        ];
        Func<VehicleType, VehicleType>[] ofTypes =
        [
            WithBreaks,
            Reloading,
            Slowed,
            Paid,
            Limited,
            type => OnOwnRoads(type, plain.Travel),
            InTraffic,
            EarningBreaks,
            EndingEmpty,
        ];
        Customer[] stops = Changed(plain.Customers, ofStops);
        for (
            int first = 0, pairs = Sometimes() ? stops.Length / 3 + 1 : 0;
            first + 1 < stops.Length && first < 2 * pairs;
            first += 2
        )
            stops[first + 1] = stops[first + 1] with
            {
                PickedUpAt = stops[first].Id,
                Prize = stops[first].Prize,
                Priority = stops[first].Priority,
            };
        VehicleType[] types = Changed(plain.VehicleTypes, ofTypes);
        types[0] = types[0] with { Category = "bike" };
        bool hasTolls = plain.Travel.Distances is not null && Sometimes();
        return new(
            hasTolls ? plain.Travel.WithCosts(Matrix(plain.Travel, (_, _) => random.Next(20))) : plain.Travel,
            stops,
            types
        );
    }

    /// <summary>Each rule is in use or not, and then holds for some of the items.</summary>
    private T[] Changed<T>(IReadOnlyList<T> items, Func<T, T>[] changes)
    {
        Func<T, T>[] used = Array.FindAll(changes, _ => Sometimes());
        return
        [
            .. items.Select(item =>
                used.Where(_ => !Sometimes()).Aggregate(item, (changed, change) => change(changed))
            ),
        ];
    }

    private Customer Collecting(Customer stop) =>
        stop with
        {
            Pickup = [.. stop.Demand.Select(_ => random.Next(20) / 2.0)],
        };

    private Customer WithSecondWindow(Customer stop)
    {
        double opens = stop.Window.End + 1 + random.Next(60);
        return double.IsFinite(opens) ? stop with { LaterWindows = [new(opens, opens + random.Next(60))] } : stop;
    }

    private Customer Soft(Customer stop) =>
        stop with
        {
            LateAfter = stop.Window.Start + random.Next(40),
            CostPerLateness = random.Next(1, 5) / 2.0,
        };

    private Customer Released(Customer stop) => stop with { ReleaseTime = random.Next(90) };

    private Customer WithSetup(Customer stop) => stop with { SetupTime = random.Next(15) };

    private Customer SlowForBikes(Customer stop) =>
        stop with
        {
            ServiceTimes = new Dictionary<string, double> { ["bike"] = random.Next(20) },
            SetupTimes = new Dictionary<string, double> { ["bike"] = random.Next(4) },
        };

    private Customer SharingAPlace(Customer stop) =>
        stop with
        {
            Location = Math.Min(stop.Location, 2 + random.Next(2)),
        };

    private VehicleType WithBreaks(VehicleType type)
    {
        DriverBreak Rest(int number)
        {
            int opens = 40 + (70 * number) + random.Next(40);
            return new($"b{number}", random.Next(5, 25))
            {
                Windows = Sometimes()
                    ? [new(opens, opens + 5), new(opens + 30, opens + 40)]
                    : [new(opens, opens + random.Next(50))],
                MaxLoad = Sometimes(4) ? [random.Next(12)] : [],
                IfWorking = Sometimes(),
            };
        }

        return type with
        {
            Breaks = [.. Enumerable.Range(0, random.Next(1, 3)).Select(Rest)],
        };
    }

    private VehicleType Reloading(VehicleType type) =>
        type with
        {
            Capacity = [.. type.Capacity.Select(capacity => Math.Min(capacity, 12))],
            ReloadAt = random.Next(2),
            ReloadTime = random.Next(10),
            MaxReloads = Sometimes() ? 1 : null,
        };

    private VehicleType InTraffic(VehicleType type) =>
        type with
        {
            Traffic = [new(random.Next(60), 0.5), new(random.Next(70, 120), 1.25), new(random.Next(130, 220), 0.8)],
        };

    private VehicleType EarningBreaks(VehicleType type) =>
        type with
        {
            BreakAfterDriving = Sometimes() ? double.PositiveInfinity : random.Next(40, 120),
            BreakAfterWork = random.Next(80, 200),
            BreakDuration = random.Next(5, 25),
        };

    private VehicleType EndingEmpty(VehicleType type) =>
        type with
        {
            EndsEmpty = true,
            ReloadAt = type.ReloadAt ?? random.Next(2),
            MaxReloads = type.ReloadAt is null ? 0 : type.MaxReloads,
        };

    private VehicleType Slowed(VehicleType type) => type with { SpeedFactor = random.GetItems([0.5, 0.8, 1.25], 1)[0] };

    private VehicleType Paid(VehicleType type) =>
        type with
        {
            CostPerDuration = random.Next(3) / 2.0,
            CostPerWorkTime = random.Next(3),
        };

    private VehicleType Limited(VehicleType type) =>
        type with
        {
            MaxStops = random.Next(1, 6),
            MaxTravelTime = random.Next(60, 200),
        };

    private VehicleType OnOwnRoads(VehicleType type, Travel common) =>
        type with
        {
            Travel = Travel.FromMatrices(
                Matrix(common, (from, to) => Math.Round(common.Distance(from, to) * (0.7 + random.NextDouble())))
            ),
        };

    private static double[,] Matrix(Travel travel, Func<int, int, double> arc)
    {
        var matrix = new double[travel.Count, travel.Count];
        for (int entry = 0; entry < matrix.Length; entry++)
            matrix[entry / travel.Count, entry % travel.Count] = arc(entry / travel.Count, entry % travel.Count);
        return matrix;
    }
}
