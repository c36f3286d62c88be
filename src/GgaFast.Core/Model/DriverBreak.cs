namespace GgaFast;

/// <summary>
/// A rest that every route of a vehicle takes once. It has no place: it may interrupt a drive, but never the work at a
/// stop.
/// </summary>
/// <param name="Id">The name by which plans and messages refer to the break.</param>
/// <param name="Duration">How long it lasts.</param>
public sealed record DriverBreak(string Id, double Duration)
{
    /// <summary>When it may start, in rising order. With none, at any time.</summary>
    public IReadOnlyList<TimeWindow> Windows
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The most that may be on board meanwhile, in each dimension. Dimensions left out are unlimited.</summary>
    public IReadOnlyList<double> MaxLoad
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Whether a route need not take it that ends by the time its last window closes, or leaves once its first has opened.
    /// </summary>
    public bool IfWorking { get; init; }

    internal IReadOnlyList<TimeWindow> AllWindows => Windows.Count > 0 ? Windows : [TimeWindow.Always];
}
