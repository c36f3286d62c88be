namespace GgaFast;

/// <summary>A number of identical vehicles. Each drives at most one route.</summary>
/// <param name="Id">The name by which plans and messages refer to the type; unique in a problem.</param>
public sealed record VehicleType(string Id)
{
    /// <summary>How many there are. Null means as many as needed.</summary>
    public int? Count { get; init; }

    /// <summary>Further text by its header, such as a number plate. It is carried to the outputs, and decides nothing.</summary>
    public IReadOnlyDictionary<string, string> Fields
    {
        get;
        init => field = CarriedText.Of(value);
    } = CarriedText.None;

    /// <summary>The most load in each dimension. Dimensions left out are unlimited.</summary>
    public IReadOnlyList<double> Capacity
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The location where a route starts; 0 by default. Null starts it at its first customer.</summary>
    public int? Start { get; init; } = 0;

    /// <summary>The location where a route ends; 0 by default. Null ends it at its last customer.</summary>
    public int? End { get; init; } = 0;

    /// <summary>The earliest departure and the latest end of a route.</summary>
    public TimeWindow Shift { get; init; } = TimeWindow.Always;

    /// <summary>The cost of using one vehicle at all.</summary>
    public double FixedCost { get; init; }

    /// <summary>The cost of one unit of distance; 1 by default.</summary>
    public double CostPerDistance { get; init; } = 1;

    /// <summary>The cost of one unit of driving time.</summary>
    public double CostPerTravelTime { get; init; }

    /// <summary>The cost of one unit of time from departure to end, with waiting and breaks.</summary>
    public double CostPerDuration { get; init; }

    /// <summary>The cost of one unit of setup and service time.</summary>
    public double CostPerWorkTime { get; init; }

    /// <summary>The name under which customers may state other setup and service times for these vehicles.</summary>
    public string? Category { get; init; }

    /// <summary>Roads of its own between the same locations, in place of the problem's.</summary>
    public Travel? Travel { get; init; }

    /// <summary>Travel times are divided by this; 1 by default.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>How traffic changes their speed, at rising times.</summary>
    public IReadOnlyList<SpeedChange> Traffic
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The breaks that each route takes, in this order.</summary>
    public IReadOnlyList<DriverBreak> Breaks
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The most driving without a break of <see cref="BreakDuration"/>.</summary>
    public double BreakAfterDriving { get; init; } = double.PositiveInfinity;

    /// <summary>The longest time at work without a break of <see cref="BreakDuration"/>. Waiting counts as work.</summary>
    public double BreakAfterWork { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// How long a break lasts that driving or work has earned. One of the <see cref="Breaks"/> that is as long counts too.
    /// </summary>
    public double BreakDuration { get; init; }

    /// <summary>The location at which a route may unload what it has collected and load for further customers. Null means none.</summary>
    public int? ReloadAt { get; init; }

    /// <summary>How long a reload takes.</summary>
    public double ReloadTime { get; init; }

    /// <summary>The most reloads of a route. Null means any number.</summary>
    public int? MaxReloads { get; init; }

    /// <summary>
    /// Whether a route unloads at <see cref="ReloadAt"/> before its end, if it has collected anything since its last reload. That call
    /// is in its schedule without being planned, and does not count among the <see cref="MaxReloads"/>.
    /// </summary>
    public bool EndsEmpty { get; init; }

    /// <summary>The most customers of a route. Null means any number.</summary>
    public int? MaxStops { get; init; }

    /// <summary>The longest driving time of a route.</summary>
    public double MaxTravelTime { get; init; } = double.PositiveInfinity;

    /// <summary>The skills that these vehicles have.</summary>
    public IReadOnlyList<string> Skills
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The longest time from departure to end, with the departure chosen freely within the shift.</summary>
    public double MaxDuration { get; init; } = double.PositiveInfinity;

    /// <summary>The longest distance of a route.</summary>
    public double MaxDistance { get; init; } = double.PositiveInfinity;

    // Bounds on the schedule of a given plan. The search does not know them.
    internal double LatestDeparture { get; init; } = double.PositiveInfinity;
    internal double EarliestEnd { get; init; }

    /// <summary>From this time it starts no further stop. The search also has it back by then.</summary>
    internal double OutOfService { get; init; } = double.PositiveInfinity;

    /// <summary>The type that a replanning or a pin has taken this one vehicle from.</summary>
    internal string? Family { get; init; }

    /// <summary>The id by which a customer prefers it.</summary>
    internal string PreferredAs => Family ?? Id;

    internal bool MayReload => ReloadAt is not null && MaxReloads != 0;

    internal bool CallsAtReloadPlace => MayReload || EndsEmpty;

    internal bool EarnsBreaks => double.IsFinite(BreakAfterDriving) || double.IsFinite(BreakAfterWork);

    internal bool HasBreaks => Breaks.Count > 0 || EarnsBreaks;

    /// <summary>Whether the time from departure to end is paid or limited.</summary>
    internal bool DurationCounts => CostPerDuration > 0 || double.IsFinite(MaxDuration) || ComparesHours;

    /// <summary>
    /// The problem balances durations, and sets this. A route then lasts no longer than it must, as if its time were paid.
    /// </summary>
    internal bool ComparesHours { get; init; }

    internal double CapacityIn(int dimension) =>
        dimension < Capacity.Count ? Capacity[dimension] : double.PositiveInfinity;

    /// <summary>The type with each of its limits on time changed.</summary>
    internal VehicleType WithTimeLimits(Func<double, double> change) =>
        this with
        {
            Shift = Shift with { End = change(Shift.End) },
            MaxDuration = change(MaxDuration),
        };

    /// <summary>It owes no break that may start later.</summary>
    internal VehicleType OutOfServiceFrom(double end)
    {
        if (end <= Shift.Start)
            return this with { Count = 0 };
        return double.IsFinite(end)
            ? this with
            {
                OutOfService = end,
                Breaks = [.. Breaks.Where(rest => rest.AllWindows[^1].End < end)],
            }
            : this;
    }

    internal VehicleType WithoutBreaks() =>
        this with
        {
            Breaks = [],
            BreakAfterDriving = double.PositiveInfinity,
            BreakAfterWork = double.PositiveInfinity,
            BreakDuration = 0,
        };

    internal bool MayCallAt(Customer customer) => IsAllowedAt(customer) && HasSkillsFor(customer);

    /// <summary>One vehicle of a type with several has an id such as "van #2".</summary>
    internal static string FamilyOf(string id) =>
        id.LastIndexOf(" #", StringComparison.Ordinal) is > 0 and int mark ? id[..mark] : id;

    internal bool IsAllowedAt(Customer customer) =>
        customer.AllowedVehicles.Count == 0 || customer.AllowedVehicles.Contains(Id);

    internal bool HasSkillsFor(Customer customer)
    {
        for (int skill = 0; skill < customer.Skills.Count; skill++)
        {
            if (!Skills.Contains(customer.Skills[skill]))
                return false;
        }

        return true;
    }
}
