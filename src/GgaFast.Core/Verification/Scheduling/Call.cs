namespace GgaFast.Verification.Scheduling;

/// <summary>A place that a route comes to, with the way that leads there: a customer, a reload, or the end.</summary>
internal sealed class Call
{
    public const int End = -2;

    /// <summary>A customer's index, <see cref="Route.Reload"/> or <see cref="End"/>.</summary>
    public required int Customer { get; init; }

    public required Way Way { get; init; }

    /// <summary>What is on board on the way here.</summary>
    public double[] LoadBefore { get; set; } = [];

    public IReadOnlyList<TimeWindow> Windows { get; set; } = [];

    public double Setup { get; set; }

    /// <summary>From the start of the work to the departure.</summary>
    public double Stay { get; set; }

    public double LateAfter { get; set; } = double.PositiveInfinity;

    public double CostPerLateness { get; set; }
}
