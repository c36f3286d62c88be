using System.Collections.ObjectModel;

namespace GgaFast;

/// <summary>A stop to serve. Amounts and times are in the user's own units.</summary>
/// <param name="Id">The name by which plans and messages refer to the customer; unique in a problem.</param>
/// <param name="Location">The customer's place, as an index into the problem's <see cref="Travel"/>.</param>
public sealed record Customer(string Id, int Location)
{
    private static readonly IReadOnlyDictionary<string, double> NoTimes = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Free text for reports.</summary>
    public string? Name { get; init; }

    /// <summary>Further text by its header, such as an address. It is carried to the outputs, and decides nothing.</summary>
    public IReadOnlyDictionary<string, string> Fields
    {
        get;
        init => field = CarriedText.Of(value);
    } = CarriedText.None;

    /// <summary>The load to deliver in each dimension, such as weight and volume. Dimensions left out are zero.</summary>
    public IReadOnlyList<double> Demand
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The load to collect in each dimension. It stays on board until the route ends or reloads.</summary>
    public IReadOnlyList<double> Pickup
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// The id of the customer at which the <see cref="Demand"/> is loaded, in place of the depot. One vehicle then serves both,
    /// that one first, or neither is served.
    /// </summary>
    public string? PickedUpAt { get; init; }

    /// <summary>When the work may start.</summary>
    public TimeWindow Window { get; init; } = TimeWindow.Always;

    /// <summary>Further windows in which the work may start, each after the one before.</summary>
    public IReadOnlyList<TimeWindow> LaterWindows
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>From this time on a start is late, and costs <see cref="CostPerLateness"/>. The windows still bind.</summary>
    public double LateAfter { get; init; } = double.PositiveInfinity;

    /// <summary>The cost of each unit of time by which the work starts after <see cref="LateAfter"/>.</summary>
    public double CostPerLateness { get; init; }

    /// <summary>When its goods reach the depot. The trip that serves the customer cannot leave, or begin to reload, before then.</summary>
    public double ReleaseTime { get; init; }

    /// <summary>How long the service takes.</summary>
    public double ServiceTime { get; init; }

    /// <summary>Time spent before the service, unless the vehicle comes from the same location.</summary>
    public double SetupTime { get; init; }

    /// <summary>Service times that replace <see cref="ServiceTime"/>, by <see cref="VehicleType.Category"/>.</summary>
    public IReadOnlyDictionary<string, double> ServiceTimes
    {
        get;
        init => field = value.Count == 0 ? NoTimes : value.ToDictionary().AsReadOnly();
    } = NoTimes;

    /// <summary>Setup times that replace <see cref="SetupTime"/>, by <see cref="VehicleType.Category"/>.</summary>
    public IReadOnlyDictionary<string, double> SetupTimes
    {
        get;
        init => field = value.Count == 0 ? NoTimes : value.ToDictionary().AsReadOnly();
    } = NoTimes;

    /// <summary>The skills that a vehicle must all have to serve the customer.</summary>
    public IReadOnlyList<string> Skills
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The ids of the only vehicle types that may serve the customer. With none, all may.</summary>
    public IReadOnlyList<string> AllowedVehicles
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The id of a vehicle type. Any other costs <see cref="PreferenceCost"/> more.</summary>
    public string? PreferredVehicle { get; init; }

    /// <summary>Null means what a usual stop of the problem costs: the way to its nearest neighbour and back, and its service.</summary>
    public double? PreferenceCost { get; init; }

    /// <summary>The customers with the same group ride on one vehicle. All of them are served, or none.</summary>
    public string? Group { get; init; }

    /// <summary>The id of a customer that the same vehicle serves earlier.</summary>
    public string? After { get; init; }

    /// <summary>Whether it must come first or last on its route.</summary>
    public RoutePosition Position { get; init; }

    /// <summary>Makes the customer optional: leaving it out adds this much to the cost. Null means that it is required.</summary>
    public double? Prize { get; init; }

    /// <summary>
    /// From 0 to 100. When not all required customers fit, the greatest sum of priorities is served, then the most
    /// customers.
    /// </summary>
    public int Priority { get; init; }

    // A replanning sets these. Any other than the former vehicle costs the search more, and the verifier nothing.
    internal string? FormerVehicle { get; init; }
    internal double ChangeCost { get; init; }
    internal bool HasBegun { get; init; }

    /// <summary>The priority as the search weighs it. No other stops are worth giving up one that has begun.</summary>
    internal int Urgency => HasBegun ? 5000 : Priority;

    internal IEnumerable<string> NamedVehicles =>
        (PreferredVehicle ?? FormerVehicle) is null
            ? AllowedVehicles
            : [.. AllowedVehicles, .. new[] { PreferredVehicle, FormerVehicle }.OfType<string>()];

    internal bool HasDemand => Demand.Any(amount => amount > 0);

    internal bool HasPickup => Pickup.Any(amount => amount > 0);

    internal bool HasLoad => HasDemand || HasPickup;

    internal bool HasSoftWindow => CostPerLateness > 0 && double.IsFinite(LateAfter);

    internal IReadOnlyList<TimeWindow> AllWindows => [Window, .. LaterWindows];

    /// <summary>The end of the last window.</summary>
    internal double LatestStart => LaterWindows.Count == 0 ? Window.End : LaterWindows[^1].End;

    internal double LeastServiceTime =>
        ServiceTimes.Count == 0 ? ServiceTime : Math.Min(ServiceTime, ServiceTimes.Values.Min());

    internal double ServiceTimeFor(VehicleType type) =>
        type.Category is { } category ? ServiceTimes.GetValueOrDefault(category, ServiceTime) : ServiceTime;

    internal double SetupTimeFor(VehicleType type) =>
        type.Category is { } category ? SetupTimes.GetValueOrDefault(category, SetupTime) : SetupTime;

    internal double PickupIn(int dimension) => dimension < Pickup.Count ? Pickup[dimension] : 0;

    /// <summary>The customer with each of its deadlines changed.</summary>
    internal Customer WithTimeLimits(Func<double, double> change) =>
        this with
        {
            Window = Window with { End = change(Window.End) },
        };

    internal double DemandIn(int dimension) => dimension < Demand.Count ? Demand[dimension] : 0;
}
