using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

/// <summary>
/// Ruin and recreate under the day's rules. The step, its ruin and its acceptance are those of the plain problem. This adds what
/// must go out and come back together, pairs and reloads, and its own judge of slots. It runs only on a CPU.
/// </summary>
internal partial struct DayMutation : IMutation<Ints>
{
    private const int SpareReloadUnknown = -2;

    public RuinAndRecreate Step;

    private DayRule day;
    private ItineraryPlanes planes;

    /// <summary>The task's reloads are its last customers, from this one on.</summary>
    private int firstReload;

    /// <summary>The best way found so far to put the customer of the query in.</summary>
    private Placement chosen;

    /// <summary>For the present scan, a reload that is on no route; -1 if there is none.</summary>
    private int spareReload;

    /// <summary>Counts the task's scans from one.</summary>
    private int scan;

    public readonly bool Done => Step.Done;

    public readonly long Touched => Step.Touched;

    public readonly int Candidates => Step.Candidates;

    public ScanQuery Query
    {
        readonly get => Step.Query;
        set => Step.Query = value;
    }

    public static DayMutation For(DayRule day)
    {
        var mutation = new DayMutation { day = day };
        mutation.Step.Rules.Day = day;
        mutation.Step.Rules.Route = Itinerary.OfThread;
        return mutation;
    }

    public readonly bool Admits(int slot) => Step.Admits(slot);

    public readonly int Reach(long best) => Step.Reach(best);

    public readonly bool IsWithin(int slot, int reach) => Step.IsWithin(slot, reach);

    public readonly void KeepOrUndo(long touched, bool keep) => Step.KeepOrUndo(touched, keep);

    public bool End()
    {
        if (Step.IsAcceptable())
            ConfirmEstimates();
        return Step.End();
    }

    public void Suspend() => Step.Suspend();

    public void Open(Ints arena, Ints matrices)
    {
        Step.Open(arena, matrices);
        planes = Step.Rules.Planes;
        firstReload = Step.Routes.Customers;
        while (firstReload > 0 && planes.Node[firstReload - 1] >= day.Problem.Stops)
            firstReload--;
    }

    public void Start() => Step.Start();

    /// <summary>What the vector filter may assume about the customer of the query. The judge prices no slot below that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Bound(ref InsertionBounds bounds)
    {
        Step.Bound(ref bounds);
        if (day.LeastDetourRate == 0)
            return;
        bounds.DetourShift = 1;
        bounds.DetourFloor = 0;
        bounds.DetourPerPrice = (InsertionBounds.PriceUnit * DetourRate.Unit / day.LeastDetourRate) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin()
    {
        int seed = Step.BeginRuin();
        Mend();
        Step.TryTails(seed);
        Step.SortRemoved();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextScan(out long best)
    {
        best = 0;
        int partner = Step.RemovedCount == 0 ? -1 : planes.Partner[Step.Upcoming];
        if (!Step.TakeNext(partner < 0 ? 0 : Step.Routes.Price(partner), ref best))
            return false;
        chosen.Key = best;
        spareReload = SpareReloadUnknown;
        scan++;
        int old = Step.OldSlot();
        if (Step.Routes.IsServed(old))
            best = Math.Min(best, Key(old));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(long best)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int customer = Query.Customer;
        if (SlotKey.Slot(best) == SlotKey.NoSlot)
        {
            if (planes.Partner[customer] >= 0)
                routes.LeaveUnserved(planes.Partner[customer]);
            Step.Place(best);
            return;
        }

        int route = routes.Route[chosen.Slot];
        int kind = Step.Rules.KindOf(route);
        if (MayAmend(route, day.Timetables[kind]))
        {
            Amend(route, day.Roads[kind], day.Timetables[kind]);
            return;
        }

        routes.Splice(customer, chosen.Slot);
        if (chosen.Second >= firstReload)
            routes.Recall(chosen.Second);
        if (chosen.Second >= 0)
            routes.Splice(chosen.Second, chosen.SecondSlot);
        Step.Rules.Rework(ref routes, route);
    }

    /// <summary>A customer after a slot, and perhaps a second node after another: its delivery, or a reload.</summary>
    private struct Placement
    {
        public long Key;
        public int Slot;

        /// <summary>-1 if there is none.</summary>
        public int Second;

        /// <summary>It goes in after the customer, so its slot may be the customer itself.</summary>
        public int SecondSlot;

        public Leg Detour;
        public long TimeCost;
        public bool BendsNothing;

        /// <summary>It moves more than the times and loads around it, such as the start of its trip or the wages.</summary>
        public bool ChangesTheRest;
    }
}
