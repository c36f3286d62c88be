using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tasks;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's mutation-s. A sweep takes the customers by falling length of their incoming arc. Each trades places with the
/// partner, among those with a shorter incoming arc, that shortens the plan most and keeps it feasible. Sweeps repeat until
/// one finds nothing. A step is one candidate.
/// </summary>
internal struct SwapMutation<TInts, TRules> : IMutation<TInts>
    where TInts : struct, IInts<TInts>
    where TRules : struct, IRules
{
    /// <summary>The incoming arc of an unserved customer: never shorter than a candidate's.</summary>
    private const int NoPartner = 1 << 29;

    public Routes<TInts, TRules> Routes;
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

    public readonly bool Done => step >= steps || (position == Routes.Customers && swapsInSweep == 0);

    public readonly long Touched => Routes.Touched;

    public readonly int Candidates => Routes.Customers;

    public ScanQuery Aim { readonly get => query; set => query = value; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TInts arena, TInts matrices)
    {
        Routes.Open(arena, matrices);
        order = arena.At(Plane.Hand);
        Incoming = arena.At(Plane.HandKey);
        step = arena[Header.Step];
        steps = arena[Header.Steps];
        accepted = arena[Header.Accepted];
        position = arena[Header.SweepPosition];
        swapsInSweep = arena[Header.SweepSwaps];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Routes.Build();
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
            Routes.Swap(query.Customer, partner);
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
    public readonly void Settle(long touched, bool keep, int lane, int lanes) => Routes.Settle(touched, keep, lane, lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Suspend()
    {
        TInts arena = Routes.Arena;
        Routes.Next.CopyTo(arena.At(Plane.Kept), 0, Routes.Stride, 0, 1);
        Routes.SaveTotals();
        arena[Header.Step] = step;
        arena[Header.Accepted] = accepted;
        arena[Header.SweepPosition] = position;
        arena[Header.SweepSwaps] = swapsInSweep;
        arena[Header.Keeping] = Keeping.InKeptPlane;
        arena[Header.Finished] = Done ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int node) => Incoming[node] = Routes.IsServed(node) ? Routes.Arc[Routes.Previous[node]] : NoPartner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Drive(int from, int to) => Routes.Time[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Way(int from, int to) => Routes.Distance[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Fits(int guest, int host)
    {
        int route = Routes.Route[host], previous = Routes.Previous[host];
        return Routes.Load[route] - Routes.Demand[host] + Routes.Demand[guest] <= Routes.Demand[route]
            && Leave(guest, Routes.Departure[previous] + Drive(previous, guest)) + Drive(guest, Routes.Next[host]) <= Routes.LatestArrival[host];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Change(int guest, int host) => Way(Routes.Previous[host], guest) + Way(guest, Routes.Next[host]) - Incoming[host] - Routes.Arc[host];

    /// <summary>The departure from a customer, or a time too late for anything if its window is missed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Leave(int customer, long arrival) =>
        arrival > Routes.Due[customer] ? NoPartner : Math.Max(arrival, Routes.Ready[customer]) + Routes.Service[customer];

    /// <summary>
    /// Swaps within the candidate's route shift the customers between the two. Going outwards from the candidate, those are
    /// kept as one block (how long it takes, its earliest end, its latest start), so each partner costs a constant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly long BestInOwnRoute()
    {
        long best = SlotKey.AtMost(-1);
        int candidate = query.Customer;
        for (int side = 0; side < 2; side++)
        {
            TInts outwards = Routes.Next.From(side * Routes.Stride);
            long takes = 0, ends = 0, starts = NoPartner;
            for (int other = outwards[candidate]; other < Routes.Customers; other = outwards[other])
            {
                int first = side == 0 ? candidate : other, last = side == 0 ? other : candidate;
                int previous = Routes.Previous[first], next = Routes.Next[last], head = Routes.Next[first], tail = Routes.Previous[last];
                bool adjacent = head == last;
                long change = adjacent
                    ? Way(previous, last) + Way(last, first) + Way(first, next) - Incoming[first] - Routes.Arc[first] - Routes.Arc[last]
                    : Change(first, last) + Change(last, first);
                if (change < 0 && Admits(other))
                {
                    long time = Leave(last, Routes.Departure[previous] + Drive(previous, last)) + Drive(last, adjacent ? first : head);
                    if (!adjacent)
                        time = (time > starts ? NoPartner : Math.Max(time + takes, ends)) + Drive(tail, first);
                    if (Leave(first, time) + Drive(first, next) <= Routes.LatestArrival[last])
                        best = Math.Min(best, SlotKey.Of(change, other));
                }

                long link = adjacent ? 0 : Routes.ArcTime[side == 0 ? tail : other], service = Routes.Service[other];
                if (side == 0)
                {
                    starts = Math.Min(starts, Routes.Due[other] - takes - link);
                    ends = Math.Max(ends + link, Routes.Ready[other]) + service;
                }
                else
                {
                    starts = Math.Min(starts - link - service, Routes.Due[other]);
                    ends = Math.Max(ends, Routes.Ready[other] + service + link + takes);
                }

                takes += link + service;
            }
        }

        return best;
    }

    /// <summary>Shell sort, longest first and by node among equals: short, in place, and quick on the last sweep's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByIncomingArc()
    {
        for (int gap = Routes.Customers; gap > 1;)
        {
            gap = gap < 5 ? 1 : gap * 5 / 11;
            for (int index = gap; index < Routes.Customers; index++)
            {
                int customer = order[index], place = index;
                long key = SlotKey.Of(Incoming[customer], customer);
                for (; place >= gap && SlotKey.Of(Incoming[order[place - gap]], order[place - gap]) < key; place -= gap)
                    order[place] = order[place - gap];
                order[place] = customer;
            }
        }
    }
}
