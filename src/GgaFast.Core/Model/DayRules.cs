namespace GgaFast;

/// <summary>The rules of a real day that only the fast algorithm knows, by the names that messages give them.</summary>
internal static class DayRules
{
    private static readonly (string Name, Func<Customer, bool> IsUsedBy)[] OfCustomers =
    [
        ("pairs", customer => customer.PickedUpAt is not null),
        ("pickups", customer => customer.HasPickup),
        ("several windows", customer => customer.LaterWindows.Count > 0),
        ("soft windows", customer => customer.HasSoftWindow),
        ("release times", customer => customer.ReleaseTime > 0),
        ("setup times", customer => customer.SetupTime > 0 || customer.SetupTimes.Count > 0),
        ("service times for each vehicle type", customer => customer.ServiceTimes.Count > 0),
    ];

    private static readonly (string Name, Func<VehicleType, bool> IsUsedBy)[] OfVehicles =
    [
        ("breaks", type => type.Breaks.Count > 0),
        ("reloads", type => type.MayReload),
        ("speeds and matrices for each vehicle type", type => type.SpeedFactor != 1 || type.Travel is not null),
    ];

    /// <summary>Unlike all the others, these need no walk along the route.</summary>
    private static readonly (string Name, Func<VehicleType, bool> IsUsedBy)[] OfTotals =
    [
        ("paid time", type => type.CostPerDuration > 0 || type.CostPerWorkTime > 0),
        ("limits on stops", type => type.MaxStops is not null),
        ("limits on driving time", type => double.IsFinite(type.MaxTravelTime)),
    ];

    public static string? FirstUsed(Problem problem) =>
        Used(problem.Customers, problem.VehicleTypes).FirstOrDefault() ?? FirstWalked(problem);

    public static string? FirstWalked(Problem problem) =>
        Names(OfCustomers, problem.Customers).Concat(Names(OfVehicles, problem.VehicleTypes)).FirstOrDefault()
        ?? (problem.Travel.Costs is null ? null : "matrices of costs");

    public static IEnumerable<string> Used(IReadOnlyList<Customer> customers, IReadOnlyList<VehicleType> types) =>
        Names(OfCustomers, customers).Concat(Names([.. OfVehicles, .. OfTotals], types));

    private static IEnumerable<string> Names<TUser>(
        (string Name, Func<TUser, bool> IsUsedBy)[] rules,
        IReadOnlyList<TUser> users
    ) => rules.Where(rule => users.Any(rule.IsUsedBy)).Select(rule => rule.Name);
}
