using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>Puts one customer, or one pair, at its best place.</summary>
internal struct Inserter<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>The route of a customer that has found no place within its limit.</summary>
    public const int NoRoute = -1;

    private SlotFinder<T, TRules> finder;
    private Trials<T, TRules> trials;

    /// <summary>For the search through all routes.</summary>
    private Pieces batch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        finder.Claim(ref layout);
        batch.Claim(ref layout);
        if (!TRules.PricesSuffice)
            trials.Claim(ref layout);
    }

    /// <summary>Looks at the open pieces, and returns the route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Among(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        int limit,
        int blink
    )
    {
        if (TRules.PricesSuffice)
            return Insert(
                ref routes,
                customer,
                finder.Among(pieces, ref routes, annealer, customer, limit, blink),
                limit
            );

        trials.Begin(limit);
        trials.Among(pieces, ref routes, annealer, customer, blink, isThorough: false);
        return trials.HasBest ? trials.Adopt(ref routes) : NoRoute;
    }

    /// <summary>Looks at every slot of the task, sixteen routes at a time, and takes any price. Returns the route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Anywhere(ref RouteStore<T, TRules> routes, in Annealer<T> annealer, int customer)
    {
        Offer best = Offer.None;
        trials.Begin(Prices.Refused - 1);
        for (int firstRoute = 0; firstRoute < routes.Count; firstRoute += Lanes.Count)
        {
            T ownRoutes = T.Min(T.Indices + firstRoute, routes.Count - 1);
            int open = T.BitsBelow(T.Indices, routes.Count - firstRoute);
            for (int number = 0; open != 0; number++)
            {
                routes.Show(ref batch, Pieces.Ids(ownRoutes, number), open);
                LookAtBatch(ref routes, annealer, customer, ref best);
                open &= T.BitsBelow((number + 1) * Lanes.Count, T.Load(batch.Slots, 0));
            }
        }

        if (TRules.PricesSuffice)
            return Insert(ref routes, customer, best, Prices.Refused - 1);
        return trials.HasBest ? trials.Adopt(ref routes) : NoRoute;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Insert(ref RouteStore<T, TRules> routes, int customer, Offer offer, int limit)
    {
        if (offer.Price > limit)
            return NoRoute;
        routes.Insert(customer, offer.Route, offer.Slot);
        return offer.Route;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAtBatch(ref RouteStore<T, TRules> routes, in Annealer<T> annealer, int customer, ref Offer best)
    {
        if (!TRules.PricesSuffice)
        {
            trials.Among(batch, ref routes, annealer, customer, blink: -1, isThorough: true);
            return;
        }

        Offer offer = finder.Among(batch, ref routes, annealer, customer, best.Price - 1, blink: -1);
        if (offer.Price < best.Price)
            best = offer;
    }
}
