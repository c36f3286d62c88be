using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

// The exchange of a customer with a vehicle. A vehicle's gene is the border between two routes, either of which may be empty. So
// the customer joins the end of one route to the start of another, and its own route is cut where it was. At the end of a route,
// that only moves a border; and a route of one customer is emptied.
internal partial struct SwapMutation<TInts, TRules>
{
    private const int None = -1;

    /// <summary>The least of <paramref name="best"/> and the keys of the borders near the candidate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long BestWithVehicle(long best)
    {
        int customer = Candidate;
        int own = Routes.Route[customer];
        int previous = Routes.Previous[customer];
        int next = Routes.Next[customer];
        bool splits = previous != own && next != own;
        if (Routes.Arena.Read(Entry.HasVehicleGenes) == 0 || (splits && SpareRoute() == None))
            return best;

        long ofCut = Way(previous, own) + Way(own, next) - Incoming[customer] - Routes.Arc[customer];
        if (splits)
            ofCut += VehiclePrice(own);
        if (previous == next)
            ofCut -= VehiclePrice(own);

        TInts neighbours = Routes.Arena.NeighboursOf(customer);
        for (int rank = 0; rank < Neighbours.Most && neighbours[rank] >= 0; rank++)
        {
            int neighbour = neighbours[rank];
            int route = Routes.Route[neighbour];
            if (route == own || !Routes.IsServed(neighbour))
                continue;
            if (Routes.Previous[neighbour] == route)
                best = OfferBorder(best, ofCut, route, None);
            if (Routes.Next[neighbour] == route)
                best = BestAfterRoute(best, ofCut, neighbour);
        }

        return best;
    }

    /// <summary>The customer follows the last of a route, alone or with another route behind it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BestAfterRoute(long best, long ofCut, int last)
    {
        int route = Routes.Route[last];
        TInts neighbours = Routes.Arena.NeighboursOf(Candidate);
        best = OfferBorder(best, ofCut, last, None);
        if (Routes.Departure[last] > Routes.Due[Candidate])
            return best;

        for (int rank = 0; rank < Neighbours.Most && neighbours[rank] >= 0; rank++)
        {
            int other = Routes.Previous[neighbours[rank]];
            bool beginsRoute = other >= Routes.Customers && other < Routes.Slots;
            if (beginsRoute && other != route && other != Routes.Route[Candidate])
                best = OfferBorder(best, ofCut, last, other);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long OfferBorder(long best, long ofCut, int slot, int joined)
    {
        int customer = Candidate;
        int route = Routes.Route[slot];
        int onwardSlot = joined == None ? slot : joined;
        int onward = Routes.Next[onwardSlot];
        long load = (long)Routes.Load[route] + Routes.Demand[customer] + (joined == None ? 0 : Routes.Load[joined]);
        long departure = Leave(customer, Routes.Departure[slot] + Drive(slot, customer));
        if (load > Routes.Demand[route] || departure + Drive(customer, onward) > Routes.LatestArrival[onwardSlot])
            return best;

        long change = ofCut + Way(slot, customer) + Way(customer, onward) - Routes.Arc[slot];
        if (joined != None)
            change -= Routes.Arc[joined] + VehiclePrice(joined);

        // Any slot beyond the customers stands for the chosen border.
        long key = SlotKey.Of(change, Routes.Customers);
        if (key >= best)
            return best;

        borderSlot = slot;
        joinedRoute = joined;
        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExchangeWithVehicle(int customer)
    {
        int cut = Routes.Previous[customer];
        bool splits = cut < Routes.Customers && Routes.Next[customer] < Routes.Customers;
        Routes.Remove(ref rules, customer, 1);
        Routes.Insert(ref rules, customer, borderSlot);
        for (int turn = 0; turn < 2; turn++)
        {
            int slot = turn == 0 ? customer : cut;
            int otherSlot = turn == 0 ? joinedRoute : SpareRoute();
            if (otherSlot != None && (turn == 0 || splits))
                Routes.Reconnect(ref rules, slot, otherSlot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long VehiclePrice(int route) => toll + Routes.Price(route);

    /// <summary>The spares come last, so the search is mostly short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int SpareRoute()
    {
        int route = Routes.Slots - 1;
        while (route >= Routes.Customers && Routes.Size[route] != 0)
            route--;
        return route >= Routes.Customers ? route : None;
    }
}
