using GgaFast.Verification;

namespace GgaFast;

/// <summary>How far the routes of a plan differ in the measure of one <see cref="GgaFast.Balance"/>.</summary>
public sealed class RouteSpread
{
    internal RouteSpread(Balance balance, double[] amounts)
    {
        Balance = balance;
        Amounts = amounts.AsReadOnly();
        Least = amounts.DefaultIfEmpty().Min();
        Most = amounts.DefaultIfEmpty().Max();
    }

    /// <summary>What the problem asks for.</summary>
    public Balance Balance { get; }

    /// <summary>The measure of each route, in the plan's order.</summary>
    public IReadOnlyList<double> Amounts { get; }

    /// <summary>The least of the amounts.</summary>
    public double Least { get; }

    /// <summary>The largest of the amounts.</summary>
    public double Most { get; }

    /// <summary>Whether no two routes differ by more than is allowed.</summary>
    public bool IsMet => !Tolerance.Exceeds(Most - Least, Balance.Spread);

    /// <summary>By how much the spread is missed, as a share of it, so that those of several measures can be added.</summary>
    internal double Excess => IsMet ? 0 : (Most - Least - Balance.Spread) / (Balance.Spread > 0 ? Balance.Spread : 1);
}
