using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

// Where the rules meet the routes: what they charge a route that has changed, and what they add to an insertion.
internal partial struct Routes<TInts>
{
    /// <summary>
    /// The cost of an insertion under the rules, or <see cref="SlotKey.Refused"/>. What it breaks of them joins the
    /// overload and the lateness that it causes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long PriceUnder<TRules>(ref TRules rules, in Insertion insertion, ref long overload, ref long warp)
        where TRules : struct, ITaskRules<TInts>
    {
        Charges added = default;
        if (!rules.Price(this, insertion, ref added))
            return SlotKey.Refused;
        long addedExcess = added.Excess - Warp[insertion.Route];
        warp = Branchless.Min(Branchless.Max(warp, addedExcess), Charges.Saturated);
        overload = Branchless.Min(overload + added.Overload, Charges.Saturated);
        return Branchless.Positive(insertion.Detour) + added.Surcharge;
    }

    /// <summary>Books the route's surcharge and overload under the rules, and returns its excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Charge<TRules>(ref TRules rules, in RouteSums sums)
        where TRules : struct, ITaskRules<TInts>
    {
        Charges owed = default;
        rules.Review(this, sums, ref owed);

        int route = sums.Route;
        Totals.Cost += owed.Surcharge - State.Arena.Join(surchargeLow[route], surchargeHigh[route]);
        surchargeLow[route] = (int)owed.Surcharge;
        surchargeHigh[route] = (int)(owed.Surcharge >> 32);

        long overload = Branchless.Min(owed.Overload, Charges.Saturated);
        Totals.Overload += overload - ruleOverload[route];
        ruleOverload[route] = (int)overload;
        return owed.Excess;
    }
}
