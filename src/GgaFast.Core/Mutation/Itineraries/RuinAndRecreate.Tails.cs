using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

/// <summary>All that is drawn for one exchange of tails.</summary>
internal struct TailExchange
{
    /// <summary>Where the first route is cut, or <see cref="SlotKey.NoSlot"/> if the step exchanges nothing.</summary>
    public int Slot;

    /// <summary>The partner, if it was drawn. If it is sought, this spare route is the first candidate.</summary>
    public int Partner;

    /// <summary>The second candidate. The others are the neighbours of the step's seed.</summary>
    public int RouteEnd;
    public bool SeeksPartner;
}

// Exchanges the tails of two routes while their strings are out. Insertions alone cannot move a long tail. With an empty
// route as the partner, the same exchange splits a route or moves it to another vehicle.
internal partial struct RuinAndRecreate
{
    /// <summary>The share of the steps that try an exchange. More reshapes routes faster, and has more steps rejected.</summary>
    private const int ShortTailPercent = 25;
    private const int LongTailPercent = 35;

    /// <summary>In a mixed fleet, this share of the exchanges swaps whole routes. Most such trades are rejected.</summary>
    private const int VehicleTradePercent = 12;

    /// <summary>The spare route, the end of a random route, and the nearer half of the seed's neighbours.</summary>
    private const int PartnerCandidates = 2 + (Neighbours.Most / 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void TryTails(int seed)
    {
        TailExchange tails = DrawTails();
        int partner = tails.Partner;
        if (tails.SeeksPartner)
            partner = SlotKey.Slot(CheapestPartner(tails, seed, SlotKey.AtMost(Allowance())));
        if (partner != SlotKey.NoSlot && partner != tails.Slot)
            Routes.Reconnect(ref rules, tails.Slot, partner);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TailExchange DrawTails()
    {
        if (cutCount == 0 || !random.Percent(longRoutes ? LongTailPercent : ShortTailPercent))
            return new() { Slot = SlotKey.NoSlot, Partner = SlotKey.NoSlot };

        int slot = cuts[random.Below(cutCount)];
        int spare = SpareRoute();
        if (Routes.Arena.Read(Entry.MixedFleet) != 0 && random.Percent(VehicleTradePercent))
        {
            // Cutting both at the depot makes two routes trade vehicles.
            int partner = cutCount > 1 && random.Percent(50) ? Routes.Route[cuts[random.Below(cutCount)]] : spare;
            return new() { Slot = Routes.Route[slot], Partner = partner };
        }

        int routeEnd = Routes.Previous[RandomRoute()];
        return new()
        {
            Slot = slot,
            Partner = spare,
            RouteEnd = routeEnd,
            SeeksPartner = true,
        };
    }

    /// <summary>The least of <paramref name="best"/> and the keys of the candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long CheapestPartner(TailExchange tails, int seed, long best)
    {
        int slot = tails.Slot;
        int route = Routes.Route[slot];
        Ints neighbours = Routes.Arena.NeighboursOf(seed);
        int headLoad = Routes.LoadUpTo(slot);
        for (int candidate = 0; candidate < PartnerCandidates; candidate++)
        {
            int other = candidate == 0 ? tails.Partner : tails.RouteEnd;
            if (candidate >= 2)
                other = neighbours[candidate - 2];
            if (other < 0)
                break;
            if (other == SlotKey.NoSlot || !Routes.IsServed(other) || Routes.Route[other] == route)
                continue;

            long price = TailPrice(slot, other);
            if (price <= SlotKey.Price(best))
                price += OverloadPrice(route, headLoad, other);
            best = Branchless.Min(best, SlotKey.Of(price, other));
        }

        return best;
    }

    /// <summary>The change in distance, and the price of the lateness at the two new arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long TailPrice(int slot, int other)
    {
        int tail = Routes.Next[slot];
        int otherTail = Routes.Next[other];
        bool bothAtEnd = tail >= Routes.Customers && otherTail >= Routes.Customers;
        bool bothAtStart = slot >= Routes.Customers && other >= Routes.Customers;
        if (bothAtEnd || bothAtStart || !rules.MayCutAfter(slot) || !rules.MayCutAfter(other))
            return SlotKey.Refused;

        // A route that gets an empty tail goes straight to its own depot.
        int afterSlot = otherTail < Routes.Customers ? otherTail : Routes.Route[slot];
        int afterOther = tail < Routes.Customers ? tail : Routes.Route[other];
        int forth = (slot * Routes.Stride) + afterSlot;
        int back = (afterOther * Routes.Stride) + other;
        long warp = Branchless.Positive(Routes.Departure[slot] + Routes.Time[forth] - Routes.LatestArrival[other]);
        warp += Branchless.Positive(Routes.Departure[other] + Routes.TimeTo[back] - Routes.LatestArrival[slot]);
        long change = (long)Routes.Distance[forth] + Routes.DistanceTo[back] - Routes.Arc[slot] - Routes.Arc[other];
        long fee = warp > 0 ? query.Fee : 0;
        return Branchless.Min(change + Penalty(0, warp) + fee, SlotKey.Refused);
    }

    /// <summary>What the overload of the two routes would cost afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long OverloadPrice(int route, int headLoad, int other)
    {
        int otherRoute = Routes.Route[other];
        int otherHead = Routes.LoadUpTo(other);
        long load = (long)headLoad + Routes.Load[otherRoute] - otherHead;
        long otherLoad = (long)Routes.Load[route] + Routes.Load[otherRoute] - load;
        long after =
            Branchless.Positive(load - Routes.Demand[route])
            + Branchless.Positive(otherLoad - Routes.Demand[otherRoute]);
        return Penalty(after, 0) + (after > 0 ? query.Fee : 0);
    }

    /// <summary>A random empty route, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SpareRoute()
    {
        int route = RandomRoute();
        int left = Routes.RouteCount;
        for (; left > 0 && Routes.Size[route] != 0; left--)
            route = route > Routes.Customers ? route - 1 : Routes.Slots - 1;
        return left > 0 ? route : SlotKey.NoSlot;
    }
}
