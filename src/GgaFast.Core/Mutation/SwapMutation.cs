using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>
/// The paper's mutation-s, an iterated local search over exchanges of two genes. A sweep takes the customers by falling length of
/// their incoming arc, and makes the best feasible exchange of each; there a step is one candidate. Once a sweep finds nothing, a
/// step is a round: perturb, descend from the genes that moved, and keep the plan unless it is worse. A driver supplies the
/// scan and the memory, and nothing else, so the CPU and a device run the same swaps:
/// <code>
/// Open; Start; KeepOrUndo(all)
/// until Done: Begin; while NextScan: Place(scan); KeepOrUndo(Touched, End())
/// Suspend
/// </code>
/// </summary>
internal partial struct SwapMutation<TInts, TRules> : ISlotJudge
    where TInts : struct, IInts<TInts>
    where TRules : struct, ILinkedRules<TInts>
{
    /// <summary>The incoming arc of an unserved customer: never shorter than a candidate's.</summary>
    private const int NoPartner = 1 << 29;

    /// <summary>What a vehicle counts for where the fewest are wanted: more than any route's length.</summary>
    private const long TollOfFewestVehicles = 1L << 36;

    public Routes<TInts> Routes;

    /// <summary>The length of each customer's incoming arc.</summary>
    public TInts Incoming;

    /// <summary>The customer for which a scan seeks a partner. On a device, one thread hands it to the rest of its group.</summary>
    public int Candidate;

    /// <summary>What a route costs beyond its fixed cost.</summary>
    private long toll;
    private TInts order;
    private Totals before;
    private int step;
    private int steps;
    private int accepted;
    private int position;
    private int swapsInSweep;
    private int roundsLeft;

    /// <summary>A step was undone, and <see cref="Incoming"/> with it is not.</summary>
    private bool mustMeasure;

    // What follows lasts for one step.
    private TInts candidates;
    private int candidateCount;
    private bool isRound;
    private bool failed;

    /// <summary>In an exchange with a vehicle, the customer goes into this slot, which begins or ends a route.</summary>
    private int borderSlot;

    /// <summary>The route whose customers then follow it, or <see cref="None"/>.</summary>
    private int joinedRoute;

    private TRules rules;

    public readonly bool Done => step >= steps || (HasDescended && roundsLeft == 0);

    public readonly long Touched => Routes.Touched;

    public readonly int Candidates => Routes.Customers;

    private readonly bool HasDescended => position == Routes.Customers && swapsInSweep == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TInts arena, TInts matrices)
    {
        Routes.Open(arena, matrices, ref rules);
        Routes.Totals = arena.ReadTotals();
        order = arena.Plane(TaskPlane.Order);
        Incoming = arena.Plane(TaskPlane.Incoming);
        candidates = arena.Plane(TaskPlane.Candidates);
        step = arena.Read(Entry.Step);
        steps = arena.Read(Entry.Steps);
        accepted = arena.Read(Entry.Accepted);
        position = arena.Read(Entry.SweepPosition);
        swapsInSweep = arena.Read(Entry.SweepSwaps);
        roundsLeft = arena.Read(Entry.Rounds);
        toll = arena.Read(Entry.FewestVehicles) * TollOfFewestVehicles;
        mustMeasure = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Routes.Build(ref rules);
        for (int customer = 0; customer < Routes.Customers; customer++)
            order[customer] = customer;
        MeasureAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin()
    {
        if (mustMeasure)
            MeasureAll();
        Routes.Touched = 0;
        before = Routes.Totals;
        candidateCount = 0;
        failed = false;
        isRound = HasDescended;
        if (isRound)
        {
            roundsLeft--;
            Perturb();
            return;
        }

        if (position == Routes.Customers || step == 0)
        {
            SortByIncomingArc();
            position = 0;
            swapsInSweep = 0;
        }

        AddCandidate(order[position++]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextScan(out long best)
    {
        best = 0;
        if (candidateCount == 0 || failed)
            return false;

        Candidate = TakeLongestCandidate();
        best = BestWithVehicle(BestInOwnRoute());
        return true;
    }

    /// <summary>The paper knows only windows and one capacity. An exchange that breaks a rarer rule fails its step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(long best)
    {
        if (SlotKey.Slot(best) == SlotKey.NoSlot)
            return;

        long was = Worth(Routes.Totals);
        Exchange(SlotKey.Slot(best));
        failed |= Worth(Routes.Totals) >= was;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool End()
    {
        step++;
        bool hasChanged = Routes.Touched != 0;
        if (failed || !hasChanged || Worth(Routes.Totals) > Worth(before))
        {
            Routes.Totals = before;
            mustMeasure = hasChanged;
            return false;
        }

        accepted++;
        swapsInSweep += isRound ? 0 : 1;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void KeepOrUndo(long touched, bool keep) => Routes.KeepOrUndo(touched, keep);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Suspend()
    {
        TInts arena = Routes.Arena;
        Routes.Next.CopyTo(arena.Plane(TaskPlane.Result), 0, Routes.Stride);
        arena.WriteTotals(Routes.Totals);
        arena.Write(Entry.Step, step);
        arena.Write(Entry.Accepted, accepted);
        arena.Write(Entry.SweepPosition, position);
        arena.Write(Entry.SweepSwaps, swapsInSweep);
        arena.Write(Entry.Rounds, roundsLeft);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Worth(Totals totals) => totals.Cost + (totals.Vehicles * toll);

    /// <summary>Exchanges the candidate with another, or with the vehicle that was last chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(int partner)
    {
        int customer = Candidate;
        int previous = Routes.Previous[customer];
        int next = Routes.Next[customer];
        if (partner < Routes.Customers)
            Routes.Swap(ref rules, customer, partner);
        else
            ExchangeWithVehicle(customer);

        failed |= !Routes.Totals.Feasible;
        Revisit(previous);
        Revisit(next);
        Revisit(partner);
        Revisit(customer);
        Revisit(Routes.Previous[customer]);
        Revisit(Routes.Next[customer]);
    }

    /// <summary>A node beside a change has a new arc, and in a round is a candidate again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Revisit(int node)
    {
        if (node >= Routes.Customers)
            return;

        Measure(node);
        if (isRound)
            AddCandidate(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCandidate(int customer)
    {
        bool isNew = Routes.IsServed(customer);
        for (int index = 0; index < candidateCount; index++)
            isNew &= candidates[index] != customer;
        if (isNew)
            candidates[candidateCount++] = customer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeLongestCandidate()
    {
        int longest = 0;
        for (int index = 1; index < candidateCount; index++)
            longest = Incoming[candidates[index]] > Incoming[candidates[longest]] ? index : longest;
        int customer = candidates[longest];
        candidates[longest] = candidates[--candidateCount];
        return customer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(int node) =>
        Incoming[node] = Routes.IsServed(node) ? Routes.Arc[Routes.Previous[node]] : NoPartner;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureAll()
    {
        for (int customer = 0; customer < Routes.Customers; customer++)
            Measure(customer);
        mustMeasure = false;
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
