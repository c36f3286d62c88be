namespace GgaFast;

/// <summary>A stop to serve. Amounts and times are in the user's own units.</summary>
/// <param name="Id">The name by which plans and messages refer to the customer; unique in a problem.</param>
/// <param name="Location">The customer's place, as an index into the problem's <see cref="Travel"/>.</param>
public sealed record Customer(string Id, int Location)
{
    /// <summary>Free text for reports.</summary>
    public string? Name { get; init; }

    /// <summary>The load to deliver in each dimension, such as weight and volume. Dimensions left out are zero.</summary>
    public IReadOnlyList<double> Demand
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>When the service may start.</summary>
    public TimeWindow Window { get; init; } = TimeWindow.Always;

    /// <summary>How long the service takes.</summary>
    public double ServiceTime { get; init; }

    /// <summary>The skills that a vehicle must all have to serve the customer.</summary>
    public IReadOnlyList<string> Skills
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Makes the customer optional: leaving it out adds this much to the cost. Null means that it is required.</summary>
    public double? Prize { get; init; }

    /// <summary>
    /// From 0 to 100. When not all required customers fit, the greatest sum of priorities is served, then the most
    /// customers.
    /// </summary>
    public int Priority { get; init; }

    internal bool HasDemand => Demand.Any(amount => amount > 0);

    /// <summary>The customer with each of its deadlines changed.</summary>
    internal Customer WithTimeLimits(Func<double, double> change) =>
        this with
        {
            Window = Window with { End = change(Window.End) },
        };

    internal double DemandIn(int dimension) => dimension < Demand.Count ? Demand[dimension] : 0;
}
