using System.Runtime.CompilerServices;

namespace GgaFast.Routing.State;

/// <summary>What an edit has done to a route: the first and the last slot whose arc changed, and what was added to its sums.</summary>
internal struct Edit
{
    public int Route;
    public int First;
    public int Last;
    public int Size;
    public int Load;
    public long Distance;
    public long Driving;
}

// The edits that operators are made of. Each leaves every plane and total up to date. An edit that is needed twice in a
// row stands in a loop of two turns, so that a device's compiler inlines it once.
internal partial struct Routes<TInts>
{
    /// <summary>Takes <paramref name="count"/> successive customers out. They keep their links, which say where they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove<TRules>(ref TRules rules, int first, int count)
        where TRules : struct, ILinkedRules<TInts>
    {
        int before = Previous[first];
        Edit edit = default;
        edit.Route = Route[first];
        edit.First = before;
        edit.Last = before;
        edit.Size = -count;
        edit.Distance = -Arc[before];
        edit.Driving = -ArcTime[before];
        int node = first;
        for (int left = count; left > 0; left--)
        {
            edit.Load -= Demand[node];
            if (!rules.IsEmpty)
            {
                edit.Distance -= Arc[node];
                edit.Driving -= ArcTime[node];
                rules.Carry(this, edit.Route, node, -1);
            }

            Totals.Cost -= Arc[node];
            Arc[node] = 0;
            Route[node] = Removed;
            Touched |= Bit(node);
            node = Next[node];
        }

        Link(before, node);
        edit.Distance += Arc[before];
        edit.Driving += ArcTime[before];
        Update(ref rules, edit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert<TRules>(ref TRules rules, int customer, int slot)
        where TRules : struct, ILinkedRules<TInts>
    {
        Edit edit = default;
        edit.Route = Route[slot];
        edit.First = slot;
        edit.Last = customer;
        edit.Size = 1;
        edit.Load = Demand[customer];
        edit.Distance = -Arc[slot];
        edit.Driving = -ArcTime[slot];
        Splice(customer, slot);
        if (!rules.IsEmpty)
        {
            edit.Distance += (long)Arc[slot] + Arc[customer];
            edit.Driving += (long)ArcTime[slot] + ArcTime[customer];
            rules.Carry(this, edit.Route, customer, 1);
        }

        Update(ref rules, edit);
    }

    /// <summary>Links a customer in, and leaves the rest of its route to be worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Splice(int customer, int slot)
    {
        int route = Route[slot];
        Route[customer] = route;
        Arc[customer] = 0;
        Departure[customer] = -1;
        Link(customer, Next[slot]);
        Link(slot, customer);
    }

    /// <summary>Makes two served customers trade places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Swap<TRules>(ref TRules rules, int customer, int other)
        where TRules : struct, ILinkedRules<TInts>
    {
        // Of two neighbours, the later one goes in first, and the earlier one after it.
        int earlier = Previous[customer] == other ? other : customer;
        int later = customer + other - earlier;
        int slotOfLater = Previous[earlier];
        int slotOfEarlier = Previous[later] == earlier ? later : Previous[later];
        for (int turn = 0; turn < 2; turn++)
        {
            int leaving = turn == 0 ? customer : other;
            Remove(ref rules, leaving, 1);
        }

        for (int turn = 0; turn < 2; turn++)
        {
            int arriving = turn == 0 ? later : earlier;
            int slot = turn == 0 ? slotOfLater : slotOfEarlier;
            Insert(ref rules, arriving, slot);
        }
    }

    /// <summary>Gives each of two routes the other's customers after its slot (2-opt*).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reconnect<TRules>(ref TRules rules, int slot, int otherSlot)
        where TRules : struct, ILinkedRules<TInts>
    {
        int route = Route[slot];
        int otherRoute = Route[otherSlot];
        if (route != otherRoute)
        {
            int tailFirst = Next[slot];
            int tailLast = Previous[route];
            AttachTail(slot, Next[otherSlot], Previous[otherRoute], route);
            AttachTail(otherSlot, tailFirst, tailLast, otherRoute);
        }

        for (int turn = route == otherRoute ? 1 : 0; turn < 2; turn++)
        {
            int changed = turn == 0 ? route : otherRoute;
            Rebuild(ref rules, changed);
        }
    }

    /// <summary>Works out everything else from the links, on an arena whose state is otherwise zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build<TRules>(ref TRules rules)
        where TRules : struct, ILinkedRules<TInts>
    {
        for (int route = Customers; route < Slots; route++)
        {
            int node = route;
            do
            {
                Link(node, Next[node]);
                node = Next[node];
            } while (node != route);
            Rebuild(ref rules, route);
        }

        Route[Unserved] = Unserved;
        for (int customer = Next[Unserved]; customer != Unserved; customer = Next[customer])
        {
            Route[customer] = Unserved;
            Totals.Cost += Price(customer);
        }
    }

    /// <summary>
    /// Ends the route, after the slot, with the customers from first to last. If the first is a depot node, there are
    /// none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AttachTail(int slot, int first, int last, int route)
    {
        if (first < Customers)
            Link(last, route);
        int after = first < Customers ? first : route;
        Link(slot, after);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Chain(int from, int to)
    {
        Next[from] = to;
        Previous[to] = from;
        Touched |= Bit(from) | Bit(to);
    }

    /// <summary>Chains two nodes of a route, and books the arc between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int from, int to)
    {
        Chain(from, to);
        int entry = (from * Stride) + to;
        int distance = Distance[entry];
        Totals.Cost += distance - Arc[from];
        ArcTime[from] = Time[entry];
        Arc[from] = distance;
    }
}
