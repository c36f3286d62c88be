using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Finds a customer's best place where the rules' prices do not suffice. It makes the cheapest slots' routes one by one and has them
/// reviewed, until no price is left that promises better. A party goes in whole, and a customer may bring a reload.
/// </summary>
internal struct Trials<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>The penalised price of the best trial so far. Before there is one, it is just above the limit.</summary>
    public int Price;

    // The best trial: its route, or -1; its block; and the spares that it uses, or -1.
    private int route;
    private RouteBlock block;
    private int reload;
    private int unloading;

    /// <summary>Whether the best trial breaks a rule or takes another vehicle, so that a reload may be cheaper.</summary>
    private bool isDear;

    /// <summary>Those of each piece's slots that are yet to be tried.</summary>
    private Ints keys;
    private SlotFinder<T, TRules> finder;
    private TripEditor<T, TRules> trips;
    private Party party;
    private StepHeader header;
    private int priceShift;

    public readonly bool HasBest => route >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        header = new(layout.Memory);
        priceShift = layout[TaskShape.PriceShift];
        keys = layout.Scratch(Lanes.Count * Lanes.Count);
        party.Claim(ref layout);
        finder.Claim(ref layout);
        trips.Claim(ref layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int limit)
    {
        Price = limit + 1;
        route = -1;
    }

    /// <summary>A thorough search goes on beyond the usual number of trials for as long as it has found nothing.</summary>
    [MethodImpl(Compiled.Apart)]
    public void Among(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        int blink,
        bool isThorough
    )
    {
        int second = party.NextOf(customer, routes.Tables.Place);
        int allowAll = -1;
        for (int member = second; member >= 0; member = party.NextOf(member, routes.Tables.Place))
        {
            Screen(pieces, ref routes, annealer, member, out int allowMember);
            allowAll &= allowMember;
        }

        // A pair is priced whole, and a bundle by its first stop alone.
        int candidates = Screen(pieces, ref routes, annealer, customer, out int allowed) & allowAll;
        var company = second >= 0 && !party.IsBundle(customer) ? Company.Delivery : Company.None;
        for (int turn = 0; turn < 2; turn++)
        {
            WriteKeys(pieces, ref routes, annealer, customer, company, candidates, blink);
            TryCheapest(pieces, ref routes, annealer, customer, company, candidates, isThorough);
            if (!trips.Planes.HasReloads || second >= 0 || company != Company.None || (HasBest && !isDear))
                return;
            company = Company.Reload;
            candidates = MayReload(pieces, routes, customer, allowed);
        }
    }

    /// <summary>Makes the best trial its route's draft, and returns that route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Adopt(ref RouteStore<T, TRules> routes)
    {
        if (reload >= 0)
            routes.Recall(reload);
        if (unloading >= 0)
            routes.Recall(unloading);
        routes.Adopt(route, block);
        return route;
    }

    [MethodImpl(Compiled.Apart)]
    private readonly int Screen(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        out int allowed
    ) => finder.Screen(pieces, ref routes, annealer, customer, Price - 1, out allowed);

    /// <summary>
    /// Those of the pieces whose routes have customers and a reload left, where even the way from there costs less than the best.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int MayReload(in Pieces pieces, in RouteStore<T, TRules> routes, int customer, int allowed)
    {
        int chosen = 0;
        for (; allowed != 0; allowed &= allowed - 1)
        {
            int piece = BitOperations.TrailingZeroCount(allowed);
            RouteBlock own = pieces.BlockOf(piece);
            if (own.Slots == 1 || trips.Planes.ReloadsLeft[own.Start] <= 0)
                continue;
            int spare = trips.Spare(routes, own, after: -1);
            if (spare >= 0 && routes.Editor.Distances.Between(spare, customer) >> priceShift < Price)
                chosen |= 1 << piece;
        }

        return chosen;
    }

    [MethodImpl(Compiled.Apart)]
    private readonly void WriteKeys(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        Company company,
        int candidates,
        int blink
    )
    {
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int piece = BitOperations.TrailingZeroCount(candidates);
            int fee = finder.Fees[piece];
            T prices = PricesOf(
                ref routes,
                annealer,
                customer,
                company,
                pieces.BlockOf(piece),
                pieces.Start[piece],
                Price - fee
            );
            T.Store(
                keys,
                piece * Lanes.Count,
                T.With(Offer.Keys(prices + fee, pieces, piece), blink, Offer.NoKeys<T>())
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T PricesOf(
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        Company company,
        RouteBlock own,
        int at,
        int limit
    )
    {
        if (company == Company.None)
            return CompanyPrices<T, TRules>.Alone(ref routes.Editor, annealer, customer, own.Start, at);
        if (company == Company.Delivery)
            return CompanyPrices<T, TRules>.WithDelivery(
                ref routes.Editor,
                annealer,
                customer,
                party.NextOf(customer, routes.Tables.Place),
                own,
                at,
                limit
            );

        Ints nodes = routes.Editor.Planes.Node;
        int spare = trips.Spare(routes, own, after: -1);
        T prices = CompanyPrices<T, TRules>.WithReload(
            ref routes.Editor,
            annealer,
            customer,
            spare,
            trips.Planes.ReloadTime[nodes[own.Start]],
            own,
            at
        );
        T followsReload = T.Below(trips.FirstReload - 1, T.With(T.Load(nodes, at), own.Start - at, 0));
        return T.Select(followsReload, Prices.Refused, prices);
    }

    [MethodImpl(Compiled.Apart)]
    private void TryCheapest(
        in Pieces pieces,
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        Company company,
        int candidates,
        bool isThorough
    )
    {
        int most =
            party.NextOf(customer, routes.Tables.Place) >= 0
                ? header[Setting.MostPairTrials]
                : header[Setting.MostTrials];
        for (int tried = 0; tried < most || (isThorough && !HasBest); tried++)
        {
            T least = Offer.NoKeys<T>();
            for (int left = candidates; left != 0; left &= left - 1)
                least = T.Min(least, T.Load(keys, BitOperations.TrailingZeroCount(left) * Lanes.Count));
            Offer offer = Offer.Of(least, pieces);
            if (offer.Price >= Price)
                return;

            // The lanes' penalties are good to a few per cent.
            Try(ref routes, annealer, customer, company, offer);
            if (HasBest && Price <= offer.Price + 4 + (Branchless.Positive(offer.Price) >> 5))
                return;
            T.Write(keys, offer.Lane, Prices.Refused << Lanes.Shift);
        }
    }

    [MethodImpl(Compiled.Apart)]
    private void Try(
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int customer,
        Company company,
        Offer offer
    )
    {
        RouteBlock old = routes[offer.Route];
        if (company != Company.None && old.Slots + 2 > routes.MostSlots)
            return;

        RouteBlock made = routes.Editor.Insert(routes.TakeBlock(), old, offer.Slot, customer);
        int ownReload = company == Company.Reload ? trips.Spare(routes, old, after: -1) : -1;
        if (ownReload >= 0)
            made = routes.With(made, Branchless.Max(offer.Slot, 1), ownReload);
        bool mayBeBest = routes.Editor.Review(made);
        for (
            int member = party.NextOf(customer, routes.Tables.Place);
            member >= 0 && mayBeBest;
            member = party.NextOf(member, routes.Tables.Place)
        )
        {
            int firstSlot =
                company == Company.Delivery
                    ? offer.Slot + 1
                    : party.FirstSlotFor<T>(member, made, routes.Editor.Planes.Node);
            mayBeBest = made.Slots < routes.MostSlots && TryAdd(ref routes, annealer, member, old, ref made, firstSlot);
        }

        int ownUnloading =
            mayBeBest && trips.Planes.HasReloads ? trips.OwedUnloading(routes, made, after: ownReload) : -1;
        if (ownUnloading >= 0)
        {
            made = routes.With(made, made.Slots - 1, ownUnloading);
            mayBeBest = routes.Editor.Review(made);
        }

        Totals before = routes.Editor.TotalsOf(old.Start);
        Totals after = routes.Editor.TotalsOf(made.Start);
        int price = mayBeBest ? annealer.PriceOf(before, after) : Prices.Refused;
        if (price >= Price)
        {
            routes.Release(made);
            return;
        }

        if (HasBest)
            routes.Release(block);
        bool addsViolation = after.Overload > before.Overload || after.Warp > before.Warp;
        bool opensRoute = old.Slots == 1;
        Price = price;
        route = offer.Route;
        block = made;
        reload = ownReload;
        unloading = ownUnloading;
        isDear = addsViolation || opensRoute;
    }

    /// <summary>Puts a further stop of a party into the cheapest slot from one on. False if that could not pay.</summary>
    [MethodImpl(Compiled.Apart)]
    private readonly bool TryAdd(
        ref RouteStore<T, TRules> routes,
        in Annealer<T> annealer,
        int member,
        RouteBlock old,
        ref RouteBlock made,
        int firstSlot
    )
    {
        // A pickup's load is still on board at the end, and a bundle is not yet whole, so the overload is left to the last review.
        Totals before = routes.Editor.TotalsOf(old.Start);
        Totals soFar = routes.Editor.TotalsOf(made.Start);
        soFar.Overload = before.Overload;
        int limit = Price - annealer.PriceOf(before, soFar);

        int chosen = -1;
        for (int at = made.Start + firstSlot; at < made.End && limit > 0; at += Lanes.Count)
        {
            T prices = T.Split(
                made.End - at,
                CompanyPrices<T, TRules>.Alone(ref routes.Editor, annealer, member, made.Start, at),
                int.MaxValue
            );
            int least = T.Least(prices);
            int slot = at - made.Start + BitOperations.TrailingZeroCount(T.BitsEqual(prices, least));
            chosen = least < limit ? slot : chosen;
            limit = Branchless.Min(limit, least);
        }

        if (chosen < 0)
            return false;
        made = routes.With(made, chosen, member);
        return routes.Editor.Review(made);
    }
}
