namespace GgaFast;

/// <summary>A part of a problem is out of range. Readers add the file and the line to the message.</summary>
internal sealed class ProblemException(string message) : ArgumentException(message)
{
    /// <summary>The ids of the customers that contradict each other, if that is the fault.</summary>
    public string[] Customers { get; init; } = [];
}

/// <summary>The one place that says which problems are valid.</summary>
internal static class ProblemCheck
{
    /// <summary>Customers and routes are numbered in 16 bits in a segment.</summary>
    public const int MostCustomers = 50_000;
    public const int MostVehicleTypes = 10_000;
    public const int MostDimensions = 16;
    public const int MostBreaks = 30;
    public const int MostWindows = 1000;
    public const int MostSpeedChanges = 10_000;
    public const string SpeedFactors = "from 0.001 to 1000";

    /// <summary>The search compares the roads of all vehicles in one matrix.</summary>
    private const int MostWithOwnCoordinates = 5000;

    /// <summary>Above this a double no longer holds whole numbers with room for sums.</summary>
    public const double Largest = 1e15;

    public static void Check(Problem problem)
    {
        Require(
            problem.Customers.Count <= MostCustomers,
            $"there are {problem.Customers.Count} customers, and the limit is {MostCustomers}"
        );
        Require(
            problem.VehicleTypes.Count is > 0 and <= MostVehicleTypes,
            $"there must be from 1 to {MostVehicleTypes} vehicle types"
        );
        HashSet<string> ids = [];
        foreach (Customer customer in problem.Customers)
        {
            string? fault = Repeated(customer.Id, ids)
                ?? Location(customer.Location, "", problem.Travel)
                ?? Fault(customer);
            if (fault is not null)
                throw new ProblemException($"customer {customer.Id}: {fault}");
        }

        ids.Clear();
        foreach (VehicleType type in problem.VehicleTypes)
        {
            string? fault = Repeated(type.Id, ids)
                ?? Location(type.Start, " to start at", problem.Travel)
                ?? Location(type.End, " to end at", problem.Travel)
                ?? Location(type.ReloadAt, " to reload at", problem.Travel)
                ?? OwnTravel(type.Travel, problem.Travel)
                ?? TrafficTwice(type, problem.TravelOf(type))
                ?? Fault(type);
            if (fault is not null)
                throw new ProblemException($"vehicle type {type.Id}: {fault}");
        }
    }

    /// <summary>What is wrong with the customer, or null.</summary>
    public static string? Fault(Customer customer) =>
        Loads("demand", customer.Demand, mayBeUnlimited: false)
        ?? Window("window", customer.Window)
        ?? Amount("service time", customer.ServiceTime)
        ?? Loads("pickup", customer.Pickup, mayBeUnlimited: false)
        ?? Windows("window", customer.LaterWindows.Count == 0 ? [] : customer.AllWindows)
        ?? Amount("time after which it is late", customer.LateAfter, mayBeUnlimited: true)
        ?? Amount("cost per lateness", customer.CostPerLateness)
        ?? Amount("release time", customer.ReleaseTime)
        ?? Amount("setup time", customer.SetupTime)
        ?? First(customer.ServiceTimes.Values, time => Amount("service time", time))
        ?? First(customer.SetupTimes.Values, time => Amount("setup time", time))
        ?? Amount("prize", customer.Prize ?? 0)
        ?? Amount("preference cost", customer.PreferenceCost ?? 0)
        ?? (Enum.IsDefined(customer.Position) ? null : "the position is unknown")
        ?? Priority(customer);

    public static string? Fault(VehicleType type) =>
        Amount("count", type.Count ?? 0)
        ?? Loads("capacity", type.Capacity, mayBeUnlimited: true)
        ?? Window("shift", type.Shift)
        ?? Amount("fixed cost", type.FixedCost)
        ?? Amount("cost per distance", type.CostPerDistance)
        ?? Amount("cost per travel time", type.CostPerTravelTime)
        ?? Amount("longest duration", type.MaxDuration, mayBeUnlimited: true)
        ?? Amount("longest distance", type.MaxDistance, mayBeUnlimited: true)
        ?? Amount("longest driving time", type.MaxTravelTime, mayBeUnlimited: true)
        ?? Amount("cost per duration", type.CostPerDuration)
        ?? Amount("cost per work time", type.CostPerWorkTime)
        ?? Amount("most stops", type.MaxStops ?? 0)
        ?? Amount("most reloads", type.MaxReloads ?? 0)
        ?? Amount("reload time", type.ReloadTime)
        ?? (IsSpeedFactor(type.SpeedFactor) ? null : $"the speed factor is not {SpeedFactors}")
        ?? (
            type.Breaks.Count <= MostBreaks ? null : $"it has {type.Breaks.Count} breaks, and the limit is {MostBreaks}"
        )
        ?? First(type.Breaks, Fault)
        ?? EarnedBreaks(type)
        ?? Traffic(type.Traffic)
        ?? (type is { EndsEmpty: true, ReloadAt: null } ? "it must end empty, and has no place to reload at" : null);

    public static bool IsSpeedFactor(double factor) => factor is >= 0.001 and <= 1000;

    public static string? Traffic(IReadOnlyList<SpeedChange> changes)
    {
        if (changes.Count == 0)
            return null;
        if (changes.Count > MostSpeedChanges)
            return $"the traffic changes {changes.Count} times, and the limit is {MostSpeedChanges}";
        if (changes.Any(change => !IsSpeedFactor(change.Factor)))
            return $"a speed factor of the traffic is not {SpeedFactors}";
        return RisingTimes("traffic", [.. changes.Select(change => change.From)]);
    }

    public static string? RisingTimes(string ofWhat, double[] times)
    {
        for (int next = 1; next < times.Length; next++)
        {
            if (times[next] <= times[next - 1])
                return $"the time {NumberText.Of(times[next])} of the {ofWhat} does not lie after the one before it";
        }

        return First(times, time => Amount($"time of the {ofWhat}", time));
    }

    /// <summary>For each customer, the other half of its pair, or -1.</summary>
    public static int[] Partners(IReadOnlyList<Customer> customers)
    {
        var partners = new int[customers.Count];
        Array.Fill(partners, -1);
        Dictionary<string, int>? indexOf = null;
        foreach (var (delivery, customer) in customers.Index().Where(each => each.Item.PickedUpAt is not null))
        {
            indexOf ??= customers.Index().ToDictionary(each => each.Item.Id, each => each.Index);
            string cause = $"customer {customer.Id}: it is picked up at '{customer.PickedUpAt}'";
            Require(
                indexOf.TryGetValue(customer.PickedUpAt!, out int pickup),
                $"{cause}, and there is no such customer"
            );
            Require(
                partners[pickup] < 0 && customers[pickup].PickedUpAt is null,
                $"{cause}, which is in a pair already; give each pair stops of its own"
            );
            Require(
                customers[pickup].Prize is null == customer.Prize is null,
                $"{cause}, and only one of the two has a prize; give both one, or neither"
            );
            partners[pickup] = delivery;
            partners[delivery] = pickup;
        }

        return partners;
    }

    public static void Require(bool holds, string message)
    {
        if (!holds)
            throw new ProblemException(message);
    }

    public static void Require(string? fault) => Require(fault is null, fault!);

    private static string? TrafficTwice(VehicleType type, Travel travel) =>
        type.Traffic.Count > 0 && travel.ChangesWithTime
            ? "it has speed factors for traffic, and travel times that change through the day too; give one"
            : null;

    private static string? EarnedBreaks(VehicleType type) =>
        Amount("break duration", type.BreakDuration)
        ?? Amount("driving before a break", type.BreakAfterDriving, mayBeUnlimited: true)
        ?? Amount("work before a break", type.BreakAfterWork, mayBeUnlimited: true)
        ?? type switch
        {
            { BreakAfterDriving: 0 } or { BreakAfterWork: 0 } => "a break falls due after no time at all",
            { EarnsBreaks: true, BreakDuration: 0 } => "a break falls due after driving or work, and has no duration",
            { EarnsBreaks: false, BreakDuration: > 0 } =>
                "it has a break duration, and no driving or work after which that falls due",
            _ => null,
        };

    private static string? Fault(DriverBreak rest) =>
        Amount($"duration of break {rest.Id}", rest.Duration)
        ?? Windows($"window of break {rest.Id}", rest.Windows)
        ?? Loads($"highest load of break {rest.Id}", rest.MaxLoad, mayBeUnlimited: true);

    private static string? First<T>(IEnumerable<T> items, Func<T, string?> faultOf) =>
        items.Select(faultOf).FirstOrDefault(fault => fault is not null);

    private static string? OwnTravel(Travel? own, Travel common)
    {
        if (own is not null && own.Count != common.Count)
            return $"its travel has {own.Count} locations, and the problem's has {common.Count}";
        bool isTooLarge = own is { Distances: null, Count: > MostWithOwnCoordinates };
        return isTooLarge
            ? $"a travel of its own from coordinates may have {MostWithOwnCoordinates} locations; give it a speed factor instead"
            : null;
    }

    private static string? Windows(string what, IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count > MostWindows)
            return $"there are {windows.Count} of the {what}, and the limit is {MostWindows}";
        for (int next = 1; next < windows.Count; next++)
        {
            if (windows[next].Start <= windows[next - 1].End)
                return $"the {what} that starts at {NumberText.Of(windows[next].Start)} does not lie after the one before it";
        }

        return First(windows, window => Window(what, window));
    }

    private static string? Repeated(string id, HashSet<string> seen) => seen.Add(id) ? null : "the id is repeated";

    private static string? Location(int? location, string purpose, Travel travel) =>
        (uint?)location >= travel.Count ? $"there is no location {location}{purpose}" : null;

    private static string? Priority(Customer customer) =>
        customer switch
        {
            { Priority: < 0 or > 100 } => $"the priority {customer.Priority} is not from 0 to 100",
            { Priority: > 0, Prize: not null } => "it has both a prize and a priority; give one",
            _ => null,
        };

    private static string? Loads(string what, IReadOnlyList<double> loads, bool mayBeUnlimited)
    {
        if (loads.Count > MostDimensions)
            return $"the {what} has {loads.Count} dimensions, and the limit is {MostDimensions}";
        return loads.Count == 0 ? null : First(loads, load => Amount(what, load, mayBeUnlimited));
    }

    private static string? Window(string what, TimeWindow window)
    {
        string? fault = Amount($"start of the {what}", window.Start)
            ?? Amount($"end of the {what}", window.End, mayBeUnlimited: true);
        if (fault is null && window.End < window.Start)
            return $"the {what} ends at {NumberText.Of(window.End)}, before it starts at {NumberText.Of(window.Start)}";
        return fault;
    }

    private static string? Amount(string what, double value, bool mayBeUnlimited = false) =>
        value switch
        {
            double.NaN => $"the {what} is not a number",
            < 0 => $"the {what} is negative ({NumberText.Of(value)})",
            > Largest when !mayBeUnlimited => $"the {what} is above 10^15",
            _ => null,
        };
}
