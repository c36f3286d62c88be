namespace GgaFast.Routing.State;

/// <summary>The sums that decide whether a state is accepted.</summary>
internal struct Totals
{
    public long Cost;
    public long Overload;

    /// <summary>Lateness, as time warp (Nagata, Bräysy and Dullaert 2010), plus the <see cref="Charges.Excess"/> of the rules.</summary>
    public long Warp;

    /// <summary>The weight of the required customers left out.</summary>
    public long Missing;

    /// <summary>The routes that are not empty.</summary>
    public long Vehicles;

    public readonly bool Feasible => (Overload | Warp) == 0;
}
