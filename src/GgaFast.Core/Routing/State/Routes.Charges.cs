using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

// Where the rules meet the routes: what they charge a route that has changed.
internal partial struct Routes<TInts>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long DistanceOf(int route) => ReadSum(distanceSum, route);

    /// <summary>Books what a route owes under the rules, in place of what it owed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(int route, in Charges owed)
    {
        Totals.Cost += owed.Surcharge - ReadSum(surcharge, route);
        WriteSum(surcharge, route, owed.Surcharge);

        long overload = Branchless.Min(owed.Overload, Charges.Saturated);
        Totals.Overload += overload - ruleOverload[route];
        ruleOverload[route] = (int)overload;
        SetWarp(route, owed.Excess);
    }

    /// <summary>Has the rules review a route whose times, loads and sums are up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Charge<TRules>(ref TRules rules, in RouteSums sums, long late)
        where TRules : struct, ILinkedRules<TInts>
    {
        int route = sums.Route;
        WriteSum(distanceSum, route, sums.Distance);
        WriteSum(drivingSum, route, sums.Driving);
        int saturated = (int)Branchless.Min(late, Charges.Saturated);
        lateness[route] = saturated;
        Charges owed = default;
        owed.Excess = saturated;
        rules.Review(this, sums, ref owed);
        Book(route, owed);
    }

    /// <summary>A number of 64 bits in two planes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long ReadSum(TInts planes, int route) => State.Arena.Join(planes[route], planes[Stride + route]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void WriteSum(TInts planes, int route, long value)
    {
        planes[route] = (int)value;
        planes[Stride + route] = (int)(value >> 32);
    }
}
