using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// A party is the customers that a step moves as one: a lone customer, a pair, or those of a bundle that are on the same accepted route,
/// or that are all unserved. Its first stands for it.
/// </summary>
internal struct Party
{
    private PairColumns pairs;
    private BundleColumns bundles;

    /// <summary>If not, each customer is alone.</summary>
    public readonly bool MayBeSeveral => pairs.HasPairs | bundles.HasBundles;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        pairs = layout.Pairs;
        bundles = layout.Bundles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsBundle(int customer) => bundles.IsTied(customer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FirstOf(int customer, Ints places) =>
        IsBundle(customer) ? From(bundles.Head[customer], customer, places) : pairs.FirstOf(customer);

    /// <summary>After the last comes -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NextOf(int customer, Ints places)
    {
        if (IsBundle(customer))
            return From(bundles.Next[customer], customer, places);
        return pairs.FirstOf(customer) == customer ? pairs.PartnerOf(customer) : -1;
    }

    /// <summary>The first slot of a route that lies after the pickup of a bundle's stop, and after the stop that it follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int FirstSlotFor<T>(int customer, RouteBlock route, Ints nodes)
        where T : struct, ILanes<T>
    {
        int followed = route.Find<T>(nodes, bundles.Followed[customer], route.Start) - route.Start;
        int pickup = route.Find<T>(nodes, pairs.FirstOf(customer), route.Start) - route.Start;

        // What is not found lies at the end, and so counts as the start.
        return Branchless.Max(followed % route.Slots, pickup % route.Slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int From(int member, int customer, Ints places)
    {
        while (member >= 0 && Places.Route(places[member]) != Places.Route(places[customer]))
            member = bundles.Next[member];
        return member;
    }
}
