namespace GgaFast;

/// <summary>The rules of a real day that only the fast algorithm knows, by the names that messages give them.</summary>
internal static class DayRules
{
    private const string BalanceRule = "balance";

    private static readonly (string Name, Func<Customer, bool> IsUsedBy)[] OfCustomers =
    [
        ("pairs", customer => customer.PickedUpAt is not null),
        ("preferred vehicles", customer => customer.PreferredVehicle is not null),
        ("a cost of change", customer => customer.FormerVehicle is not null),
        ("groups", customer => customer.Group is not null),
        ("stops that follow others", customer => customer.After is not null),
        ("first and last stops", customer => customer.Position != RoutePosition.Any),
        ("pickups", customer => customer.HasPickup),
        ("several windows", customer => customer.LaterWindows.Count > 0),
        ("soft windows", customer => customer.HasSoftWindow),
        ("release times", customer => customer.ReleaseTime > 0),
        ("setup times", customer => customer.SetupTime > 0 || customer.SetupTimes.Count > 0),
        ("service times for each vehicle type", customer => customer.ServiceTimes.Count > 0),
    ];

    private static readonly (string Name, Func<VehicleType, bool> IsUsedBy)[] OfVehicles =
    [
        ("breaks", type => type.HasBreaks),
        ("reloads", type => type.MayReload),
        ("unloading before the end", type => type.EndsEmpty),
        ("speeds and matrices for each vehicle type", type => type.SpeedFactor != 1 || type.Travel is not null),
    ];

    /// <summary>These depend only on the totals of a route, and so hardly slow the search.</summary>
    private static readonly (string Name, Func<VehicleType, bool> IsUsedBy)[] OfTotals =
    [
        ("vehicles that go out of service", type => double.IsFinite(type.OutOfService)),
        ("paid time", type => type.CostPerDuration > 0 || type.CostPerWorkTime > 0),
        ("limits on stops", type => type.MaxStops is not null),
        ("limits on driving time", type => double.IsFinite(type.MaxTravelTime)),
    ];

    /// <summary>No scan of a route's planes can time these.</summary>
    private static readonly (string Name, Func<VehicleType, bool> IsUsedBy)[] OfWalkedBreaks =
    [
        ("earned breaks", type => type.EarnsBreaks),
        ("several breaks", type => type.Breaks.Count > 1),
        ("breaks with several windows", type => type.Breaks.Any(rest => rest.Windows.Count > 1)),
        ("breaks with a limit on the load", type => type.Breaks.Any(rest => rest.MaxLoad.Count > 0)),
    ];

    public static IEnumerable<string> Used(Problem problem) =>
        Used(problem.Customers, problem.VehicleTypes).Concat(OfWholeProblem(problem));

    public static IEnumerable<string> Used(IReadOnlyList<Customer> customers, IReadOnlyList<VehicleType> types) =>
        Names(OfCustomers, customers).Concat(Names([.. OfVehicles, .. OfTotals], types));

    public static bool DependOnlyOnTotals(Problem problem) =>
        problem.DayRule is null
        || Used(problem).All(name => name == BalanceRule || Array.Exists(OfTotals, rule => rule.Name == name));

    /// <summary>A rule under which a route is timed by walking along it; null if there is none.</summary>
    public static string? FirstWalked(Problem problem)
    {
        if (problem.DayRule is null)
            return null;
        if (problem.HasTraffic)
            return "traffic";
        if (problem.Customers.Any(customer => customer.HasSoftWindow))
            return "soft windows";

        bool hasSeveralWindows = problem.Customers.Any(customer => customer.LaterWindows.Count > 0);
        if (hasSeveralWindows && problem.VehicleTypes.Any(type => type.DurationCounts))
            return "several windows beside paid or limited hours";
        return Names(OfWalkedBreaks, problem.VehicleTypes).FirstOrDefault();
    }

    private static List<string> OfWholeProblem(Problem problem)
    {
        List<string> names = [];
        if (problem.Travel.Costs is not null)
            names.Add("matrices of costs");
        if (problem.HasTraffic)
            names.Add("traffic");
        if (problem.Balances.Count > 0)
            names.Add(BalanceRule);
        return names;
    }

    private static IEnumerable<string> Names<TUser>(
        (string Name, Func<TUser, bool> IsUsedBy)[] rules,
        IReadOnlyList<TUser> users
    ) => rules.Where(rule => users.Any(rule.IsUsedBy)).Select(rule => rule.Name);
}
