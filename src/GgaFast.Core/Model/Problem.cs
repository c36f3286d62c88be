namespace GgaFast;

/// <summary>A routing problem. It is immutable, and may be shared between solves and threads.</summary>
public sealed class Problem
{
    private readonly Lazy<double> usualStopCost;

    /// <summary>Checks the parts and puts them together.</summary>
    /// <exception cref="ArgumentException">A value is out of range; the message names the customer or vehicle type.</exception>
    public Problem(Travel travel, IEnumerable<Customer> customers, IEnumerable<VehicleType> vehicleTypes)
        : this(travel, customers, vehicleTypes, []) { }

    internal Problem(
        Travel travel,
        IEnumerable<Customer> customers,
        IEnumerable<VehicleType> vehicleTypes,
        IEnumerable<Balance> balances
    )
    {
        ArgumentNullException.ThrowIfNull(travel);
        Travel = travel;
        Customers = [.. customers];
        Balances = [.. balances.OrderBy(balance => balance.Measure)];
        Balance.Check(Balances);
        bool comparesHours = IsBalancedBy(BalanceMeasure.Duration);
        VehicleTypes =
        [
            .. vehicleTypes.Select(type =>
                type?.ComparesHours == !comparesHours ? type with { ComparesHours = comparesHours } : type!
            ),
        ];
        ProblemCheck.Check(this);
        Dimensions = Customers
            .Select(customer => Math.Max(customer.Demand.Count, customer.Pickup.Count))
            .Append(1)
            .Max();
        Partners = ProblemCheck.Partners(Customers);
        Ties = new(Customers, Partners);
        NamedVehicles = [.. Customers.SelectMany(customer => customer.NamedVehicles)];
        Contradictions.Check(this);
        usualStopCost = new(() => UsualStop.CostIn(this));
        HasTraffic = VehicleTypes.Any(IsInTraffic);
        DayRule = DayRules.Used(this).FirstOrDefault();
        DependsOnOrder = !DayRules.DependOnlyOnTotals(this);
        WalkedRule = DayRules.FirstWalked(this);
    }

    /// <summary>Distances and travel times between the locations.</summary>
    public Travel Travel { get; }

    /// <summary>The customers. Plans refer to them by their index here.</summary>
    public IReadOnlyList<Customer> Customers { get; }

    /// <summary>The fleet. Plans refer to the types by their index here.</summary>
    public IReadOnlyList<VehicleType> VehicleTypes { get; }

    /// <summary>How evenly the work is to be shared among the used routes. Most problems have none.</summary>
    public IReadOnlyList<Balance> Balances { get; }

    internal int Dimensions { get; }

    /// <summary>For each customer, the other half of its pair, or -1.</summary>
    internal int[] Partners { get; }

    internal Ties Ties { get; }

    /// <summary>The ids of the vehicle types that some customer allows or prefers.</summary>
    internal HashSet<string> NamedVehicles { get; }

    internal bool HasTraffic { get; }

    /// <summary>The name of one of the problem's <see cref="DayRules"/>; null if it has none.</summary>
    internal string? DayRule { get; }

    /// <summary>Whether one of those depends on more than the totals of a route.</summary>
    internal bool DependsOnOrder { get; }

    /// <summary>The name of one of those that needs a walk along the route, and so a CPU; null if it has none.</summary>
    internal string? WalkedRule { get; }

    /// <summary>The load dimension, if any, by which a reader counts a VROOM request's max_tasks. It only words messages.</summary>
    internal int? TaskCountDimension { get; init; }

    /// <summary>The same problem with these <see cref="Balances"/> in place of its own.</summary>
    /// <exception cref="ArgumentException">A spread is negative, or a measure is given twice.</exception>
    public Problem WithBalances(params IEnumerable<Balance> balances) =>
        new(Travel, Customers, VehicleTypes, balances) { TaskCountDimension = TaskCountDimension };

    internal bool IsBalancedBy(BalanceMeasure measure) => Balances.Any(balance => balance.Measure == measure);

    /// <summary>What it costs more to serve the customer with another vehicle than its preferred one.</summary>
    internal double PreferenceCostOf(Customer customer) =>
        customer.PreferredVehicle is null ? 0 : customer.PreferenceCost ?? usualStopCost.Value;

    /// <summary>The same for one vehicle type, and so nothing for the preferred one.</summary>
    internal double PreferenceCostOn(VehicleType type, Customer customer) =>
        customer.PreferredVehicle == type.PreferredAs ? 0 : PreferenceCostOf(customer);

    internal Travel TravelOf(VehicleType type) => type.Travel ?? Travel;

    /// <summary>Whether the type's travel times depend on when it leaves.</summary>
    internal bool IsInTraffic(VehicleType type) => type.Traffic.Count > 0 || TravelOf(type).ChangesWithTime;

    /// <summary>The type's traffic on each class of road. Most roads are all of one class.</summary>
    internal IReadOnlyList<SpeedChange>[] TrafficOf(VehicleType type) =>
        TravelOf(type).Classes?.Traffic ?? new[] { type.Traffic };

    /// <summary>The most that traffic ever multiplies the type's speed by.</summary>
    internal double BestTraffic(VehicleType type) => TrafficFactors(type).Max();

    /// <summary>All that traffic ever multiplies the type's speed by.</summary>
    internal List<double> TrafficFactors(VehicleType type)
    {
        List<double> factors = [1];
        foreach (IReadOnlyList<SpeedChange> traffic in TrafficOf(type))
            factors.AddRange(traffic.Count == 0 ? [] : traffic.Select(change => change.Factor));
        return factors;
    }

    /// <summary>What is loaded at the customer for its partner.</summary>
    internal double LoadedForPartner(int customer, int dimension) =>
        Partners[customer] >= 0 && Customers[customer].PickedUpAt is null
            ? Customers[Partners[customer]].DemandIn(dimension)
            : 0;
}
