using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Tasks;

// The edits that operators are made of. Each leaves every array and total up to date.
internal partial struct Routes<TInts, TRules>
{
    /// <summary>Takes <paramref name="count"/> successive customers in hand. They keep their links, which say where they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int first, int count)
    {
        int before = Previous[first], route = Route[first], node = first, load = 0;
        for (int left = count; left > 0; left--)
        {
            load += Demand[node];
            if (!default(TRules).Rich)
                Totals.Cost -= Arc[node];
            Arc[node] = InsertionScan.NoArc;
            Route[node] = InHand;
            Touched |= Bit(node);
            node = Next[node];
        }

        Link(before, node);
        Mend(route, before, before, -load, -count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int customer, int slot)
    {
        int route = Route[slot];
        Route[customer] = route;
        Arc[customer] = 0;
        Departure[customer] = -1;
        Spare[customer] = Spare[route];
        Link(customer, Next[slot]);
        Link(slot, customer);
        Mend(route, slot, customer, Demand[customer], 1);
    }

    /// <summary>Makes two served customers trade places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Swap(int customer, int other)
    {
        int slot = Previous[customer], otherSlot = Previous[other];
        for (int turn = 0; turn < 2; turn++)
            Remove(turn == 0 ? customer : other, 1);

        // Of two neighbours, the one whose new slot is the other must go in second.
        bool otherFirst = otherSlot == customer;
        for (int turn = 0; turn < 2; turn++, otherFirst = !otherFirst)
            Insert(otherFirst ? other : customer, otherFirst ? (slot == other ? customer : slot) : (otherSlot == customer ? other : otherSlot));
    }

    /// <summary>Takes an unserved customer in hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recall(int customer)
    {
        Chain(Previous[customer], Next[customer]);
        Previous[customer] = Slots;
        Route[customer] = InHand;
        Touched |= Bit(customer);
        Totals.Missing -= Weight[customer];
        Totals.Cost -= Price(customer);
    }

    /// <summary>Leaves a customer in hand unserved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Abandon(int customer)
    {
        int before = Weight[customer] > 0 ? Slots : Previous[Slots];
        Chain(customer, Next[before]);
        Chain(before, customer);
        Route[customer] = Slots;
        Totals.Missing += Weight[customer];
        Totals.Cost += Price(customer);
    }

    /// <summary>Gives each of two routes the other's customers after its slot (2-opt*).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ExchangeTails(int slot, int otherSlot)
    {
        int route = Route[slot], otherRoute = Route[otherSlot];
        int first = Next[otherSlot], last = Previous[otherRoute], otherFirst = Next[slot], otherLast = Previous[route];
        Attach(slot, first, last, route);
        Attach(otherSlot, otherFirst, otherLast, otherRoute);
        for (int turn = 0; turn < 2; turn++)
            Rebuild(turn == 0 ? route : otherRoute);
    }

    /// <summary>Works out everything else from the links, on an arena that is otherwise zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build()
    {
        for (int route = Customers; route < Slots; route++)
        {
            int node = route;
            do
            {
                Link(node, Next[node]);
                node = Next[node];
            }
            while (node != route);
            Rebuild(route);
        }

        int unserved = Next[Slots];
        Chain(Slots, Slots);
        Route[Slots] = Slots;
        while (unserved != Slots)
        {
            int following = Next[unserved];
            Arc[unserved] = InsertionScan.NoArc;
            Abandon(unserved);
            unserved = following;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attach(int slot, int first, int last, int route)
    {
        if (first < Customers)
            Link(last, route);
        Link(slot, first < Customers ? first : route);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Chain(int from, int to)
    {
        Next[from] = to;
        Previous[to] = from;
        Touched |= Bit(from) | Bit(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int from, int to)
    {
        Chain(from, to);
        int entry = (from * Stride) + to, distance = Distance[entry];
        if (!default(TRules).Rich)
            Totals.Cost += distance - Arc[from];
        ArcTime[from] = Time[entry];
        Arc[from] = distance;
    }

    /// <summary>Brings a route up to date after its arcs from <paramref name="first"/> to <paramref name="last"/> changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mend(int route, int first, int last, int load, int size)
    {
        if (default(TRules).Rich)
        {
            Rebuild(route);
            return;
        }

        Size[route] += size;
        SetLoad(route, Load[route] + load);
        PushDepartures(first, all: false);
        PullLatestArrivals(last, first);
        int slack = (LatestArrival[first] - Departure[first] - ArcTime[first]) | (LatestArrival[last] - Departure[last] - ArcTime[last]);
        if (slack < 0 || Warp[route] != 0)
            SetWarp(route, Lateness(route));
    }
}
