using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>
/// The paper's mutation-s. A sweep takes the customers by falling length of their incoming arc. Each trades places with the
/// partner, among those with a shorter incoming arc, that shortens the plan most and keeps it feasible. Sweeps repeat until
/// one finds nothing. A step is one candidate.
/// </summary>
internal struct SwapMutation<TInts, TRules> : IMutation<TInts>
    where TInts : struct, IInts<TInts>
    where TRules : struct, ITaskRules<TInts>
{
    /// <summary>The incoming arc of an unserved customer: never shorter than a candidate's.</summary>
    private const int NoPartner = 1 << 29;

    public Routes<TInts> Routes;

    /// <summary>The length of each customer's incoming arc.</summary>
    public TInts Incoming;

    private TInts order;
    private ScanQuery query;
    private Totals before;
    private int step;
    private int steps;
    private int accepted;
    private int position;
    private int swapsInSweep;
    private int partner;
    private bool scanned;
    private TRules rules;

    public readonly bool Done => step >= steps || (position == Routes.Customers && swapsInSweep == 0);

    public readonly long Touched => Routes.Touched;

    public readonly int Candidates => Routes.Customers;

    public ScanQuery Query
    {
        readonly get => query;
        set => query = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TInts arena, TInts matrices)
    {
        Routes.Open(arena, matrices, ref rules);
        Routes.Totals = arena.ReadTotals();
        order = arena.Plane(TaskPlane.Queue);
        Incoming = arena.Plane(TaskPlane.QueueKeys);
        step = arena.Read(Entry.Step);
        steps = arena.Read(Entry.Steps);
        accepted = arena.Read(Entry.Accepted);
        position = arena.Read(Entry.SweepPosition);
        swapsInSweep = arena.Read(Entry.SweepSwaps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Routes.Build(ref rules);
        for (int customer = 0; customer < Routes.Customers; customer++)
        {
            order[customer] = customer;
            Measure(customer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin()
    {
        if (position == Routes.Customers || step == 0)
        {
            SortByIncomingArc();
            position = 0;
            swapsInSweep = 0;
        }

        query.Customer = order[position++];
        Routes.Touched = 0;
        before = Routes.Totals;
        partner = SlotKey.NoSlot;
        scanned = !Routes.IsServed(query.Customer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextScan(out long best)
    {
        best = scanned ? 0 : BestInOwnRoute();
        return !scanned;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(int slot) => Incoming[slot] < Incoming[query.Customer];

    /// <summary>The change in distance if the candidate and a partner on another route trade places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Key(int slot)
    {
        int candidate = query.Customer;
        bool fits = Routes.Route[slot] != Routes.Route[candidate] && Fits(candidate, slot) && Fits(slot, candidate);
        return SlotKey.Of(fits ? Change(candidate, slot) + Change(slot, candidate) : SlotKey.Refused, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(long best)
    {
        scanned = true;
        partner = SlotKey.Slot(best);
        if (partner != SlotKey.NoSlot)
            Routes.Swap(ref rules, query.Customer, partner);
    }

    /// <summary>The paper knows only windows and one capacity. A swap that breaks a rarer rule is undone here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool End()
    {
        step++;
        if (!Routes.Totals.Feasible || Routes.Totals.Cost >= before.Cost)
        {
            Routes.Totals = before;
            return false;
        }

        accepted++;
        swapsInSweep++;
        Measure(query.Customer);
        Measure(partner);
        Measure(Routes.Next[query.Customer]);
        Measure(Routes.Next[partner]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void KeepOrUndo(long touched, bool keep, int lane, int lanes) =>
        Routes.KeepOrUndo(touched, keep, lane, lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Suspend()
    {
        TInts arena = Routes.Arena;
        Routes.Next.CopyTo(arena.Plane(TaskPlane.Result), 0, Routes.Stride, 0, 1);
        arena.WriteTotals(Routes.Totals);
        arena.Write(Entry.Step, step);
        arena.Write(Entry.Accepted, accepted);
        arena.Write(Entry.SweepPosition, position);
        arena.Write(Entry.SweepSwaps, swapsInSweep);
        arena.Write(Entry.Result, (int)ResultPlace.ResultPlane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int node) =>
        Incoming[node] = Routes.IsServed(node) ? Routes.Arc[Routes.Previous[node]] : NoPartner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Drive(int from, int to) => Routes.Time[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Way(int from, int to) => Routes.Distance[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Fits(int guest, int host)
    {
        int route = Routes.Route[host];
        if (Routes.Load[route] - Routes.Demand[host] + Routes.Demand[guest] > Routes.Demand[route])
            return false;
        int previous = Routes.Previous[host];
        long departure = Leave(guest, Routes.Departure[previous] + Drive(previous, guest));
        return departure + Drive(guest, Routes.Next[host]) <= Routes.LatestArrival[host];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Change(int guest, int host) =>
        Way(Routes.Previous[host], guest) + Way(guest, Routes.Next[host]) - Incoming[host] - Routes.Arc[host];

    /// <summary>The departure from a customer, or a time too late for anything if its window is missed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Leave(int customer, long arrival) =>
        arrival > Routes.Due[customer]
            ? NoPartner
            : Math.Max(arrival, Routes.Ready[customer]) + Routes.Service[customer];

    /// <summary>
    /// Swaps within the candidate's route shift the customers between the two. Going outwards from the candidate, those are
    /// kept as one <see cref="Block"/>, so each partner costs a constant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly long BestInOwnRoute()
    {
        long best = SlotKey.AtMost(-1);
        int candidate = query.Customer;
        for (int side = 0; side < 2; side++)
        {
            bool forwards = side == 0;

            // The plane of predecessors follows that of successors.
            TInts outwards = Routes.Next.From(side * Routes.Stride);
            var between = new Block { LatestStart = NoPartner };
            for (int other = outwards[candidate]; other < Routes.Customers; other = outwards[other])
            {
                int first = forwards ? candidate : other;
                int last = forwards ? other : candidate;
                long change = ChangeWithinRoute(first, last);
                if (change < 0 && Admits(other) && KeepsWindows(first, last, between))
                    best = Math.Min(best, SlotKey.Of(change, other));

                int arcStart = forwards ? Routes.Previous[other] : other;
                long drive = Routes.Next[first] == last ? 0 : Routes.ArcTime[arcStart];
                if (forwards)
                    between.Append(drive, Routes.Ready[other], Routes.Due[other], Routes.Service[other]);
                else
                    between.Prepend(drive, Routes.Ready[other], Routes.Due[other], Routes.Service[other]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long ChangeWithinRoute(int first, int last)
    {
        if (Routes.Next[first] != last)
            return Change(first, last) + Change(last, first);
        long added = Way(Routes.Previous[first], last) + Way(last, first) + Way(first, Routes.Next[last]);
        return added - Incoming[first] - Routes.Arc[first] - Routes.Arc[last];
    }

    /// <summary>Drives the route as it would be: the last of the two, the block between them, and then the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool KeepsWindows(int first, int last, Block between)
    {
        int previous = Routes.Previous[first];
        long time = Leave(last, Routes.Departure[previous] + Drive(previous, last));
        int here = last;
        if (Routes.Next[first] != last)
        {
            time += Drive(last, Routes.Next[first]);
            time = time > between.LatestStart ? NoPartner : Math.Max(time + between.Work, between.EarliestEnd);
            here = Routes.Previous[last];
        }

        time = Leave(first, time + Drive(here, first));
        return time + Drive(first, Routes.Next[last]) <= Routes.LatestArrival[last];
    }

    /// <summary>Shell sort, longest first and by node among equals: short, in place, and quick on the last sweep's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByIncomingArc()
    {
        for (int gap = Routes.Customers; gap > 1; )
        {
            gap = gap < 5 ? 1 : gap * 5 / 11;
            for (int index = gap; index < Routes.Customers; index++)
            {
                int customer = order[index];
                int place = index;
                long key = SlotKey.Of(Incoming[customer], customer);
                for (; place >= gap && SlotKey.Of(Incoming[order[place - gap]], order[place - gap]) < key; place -= gap)
                    order[place] = order[place - gap];
                order[place] = customer;
            }
        }
    }
}
