using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

/// <summary>
/// Ruin and recreate on linked routes, for the problems whose rules need a walk. <see cref="DayMutation"/> judges its slots.
/// </summary>
internal partial struct RuinAndRecreate
{
    private const long MostPenalty = 1L << 30;

    /// <summary>
    /// In 1024ths for each period. Their ratio keeps a rule bent a sixth of the time; more than that seldom ends on a
    /// feasible plan.
    /// </summary>
    private const int PenaltyRise = 16;
    private const int PenaltyFall = 3;

    public Routes<Ints> Routes;

    private ScanQuery query;
    private int step;
    private int steps;
    private int accepted;
    private TaskMode mode;
    private bool strict;
    private bool longRoutes;
    private long temperature;
    private ResultPlace result;

    // What follows lasts for one step.
    private RandomStream random;
    private Totals before;

    /// <summary>The most penalised cost at which the step is accepted.</summary>
    private long threshold;
    private bool failed;

    /// <summary>No required customer was missing, so the step is judged on its cost alone, which then bounds every scan.</summary>
    private bool judgedOnCost;

    /// <summary>Optional customers may go in at a loss, because the first of a far group never pays for itself.</summary>
    private bool insertsAtLoss;

    /// <summary>The customers taken out and not yet put back. The last goes back first.</summary>
    private Ints removed;
    private int removedCount;

    /// <summary>
    /// For each ruined route, the slot where its string was. Behind those, at its depot node, each route has the number of the
    /// step after the last that cut it.
    /// </summary>
    private Ints cuts;
    private int cutCount;

    // What bounds a detour from below: each customer's shortest arc, less a slack for rounding.
    private Ints nearestDistance;
    private long detourSlack;

    /// <summary>One under the triangle inequality, where a detour is at least twice what the way to the customer exceeds the arc.</summary>
    private int detourShift;

    private DayInTask rules;

    public readonly bool Done => step >= steps || (mode == TaskMode.MinimiseRoutes && Routes.Totals.Missing == 0);

    public readonly long Touched => Routes.Touched;

    public readonly int Candidates => Routes.Slots;

    public ScanQuery Query
    {
        readonly get => query;
        set => query = value;
    }

    [UnscopedRef]
    public ref DayInTask Rules => ref rules;

    [UnscopedRef]
    public ref RandomStream Random => ref random;

    [UnscopedRef]
    public ref int RemovedCount => ref removedCount;

    public readonly Ints Removed => removed;

    public readonly bool IsStrict => strict;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(int slot) => Routes.IsServed(slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void KeepOrUndo(long touched, bool keep) => Routes.KeepOrUndo(touched, keep);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(Ints arena, Ints matrices)
    {
        Routes.Open(arena, matrices, ref rules);
        Routes.Totals = arena.ReadTotals();
        removed = arena.Plane(TaskPlane.Queue);
        cuts = arena.Plane(TaskPlane.Cuts);
        step = arena.Read(Entry.Step);
        steps = arena.Read(Entry.Steps);
        accepted = arena.Read(Entry.Accepted);
        result = (ResultPlace)arena.Read(Entry.Result);
        mode = (TaskMode)arena.Read(Entry.Mode);
        strict = arena.Read(Entry.Strict) != 0;
        longRoutes = arena.Read(Entry.LongRoutes) != 0;
        nearestDistance = arena.Plane(TaskPlane.NearestDistance);
        detourSlack = arena.Read(WideEntry.DetourSlack);
        detourShift = arena.Read(Shape.IsMetric);
        temperature = arena.Read(WideEntry.Temperature);
        query.OverloadPenalty = arena.Read(WideEntry.OverloadPenalty);
        query.WarpPenalty = arena.Read(WideEntry.WarpPenalty);
        query.Fee = arena.Read(Entry.Strict) * SlotKey.Refused;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Routes.Build(ref rules);
        if (IsWorthReturning())
            MarkAsResult();
    }

    /// <summary>Starts a step, and takes its customers out. Returns the one around which it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BeginRuin()
    {
        random = new RandomStream((ulong)Routes.Arena.Read(WideEntry.RandomKey)).Fork(step);
        Routes.Touched = 0;
        before = Routes.Totals;
        threshold = PenalisedCost() + (random.Exponential(temperature) >> Annealing.TemperatureShift);
        judgedOnCost = before.Missing == 0;
        failed = false;
        removedCount = 0;
        cutCount = 0;
        if (step != 0 || Routes.Arena.Read(Entry.InsertsMissing) == 0)
            return Ruin();
        RecallAllMissing();
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool End()
    {
        bool accept = IsAcceptable();
        if (!accept)
            Routes.Totals = before;
        else if (IsWorthReturning())
            MarkAsResult();
        else if (result == ResultPlace.CurrentState)
            CopyShadowToResult();
        accepted += accept ? 1 : 0;
        step++;
        if (step % Annealing.Period == 0)
            CoolAndAdaptPenalties();
        return accept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Suspend()
    {
        if (result == ResultPlace.CurrentState)
            CopyShadowToResult();
        Ints arena = Routes.Arena;
        arena.WriteTotals(Routes.Totals);
        arena.Write(Entry.Step, step);
        arena.Write(Entry.Accepted, accepted);
        arena.Write(Entry.Result, (int)result);
        arena.Write(WideEntry.Temperature, temperature);
        arena.Write(WideEntry.OverloadPenalty, query.OverloadPenalty);
        arena.Write(WideEntry.WarpPenalty, query.WarpPenalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsAcceptable()
    {
        if (failed || (strict && !Routes.Totals.Feasible))
            return false;
        if (Routes.Totals.Missing != before.Missing)
            return Routes.Totals.Missing < before.Missing;
        return PenalisedCost() <= threshold;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long PenalisedCost() => Routes.Totals.Cost + Penalty(Routes.Totals.Overload, Routes.Totals.Warp);

    /// <summary>The most that the rest of the step may cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Allowance() =>
        judgedOnCost ? Branchless.Min(threshold - PenalisedCost(), SlotKey.Refused - 1) : SlotKey.Refused - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Penalty(long overload, long warp)
    {
        long forOverload = Branchless.Min(overload, 1L << 31) * query.OverloadPenalty;
        long forWarp = Branchless.Min(warp, 1L << 31) * query.WarpPenalty;
        return (forOverload + forWarp) >> Penalties.Shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsWorthReturning()
    {
        long missing = Routes.Totals.Missing;
        if (!Routes.Totals.Feasible || (!strict && missing != 0))
            return false;
        if (mode != TaskMode.Improve || result == ResultPlace.Nowhere)
            return true;
        long resultMissing = Routes.Arena.Read(WideEntry.ResultMissing);
        return missing < resultMissing
            || (missing == resultMissing && Routes.Totals.Cost <= Routes.Arena.Read(WideEntry.ResultCost));
    }

    /// <summary>Nothing is copied until the search leaves the state for one that is not worth returning.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkAsResult()
    {
        result = ResultPlace.CurrentState;
        Routes.Arena.Write(WideEntry.ResultMissing, Routes.Totals.Missing);
        Routes.Arena.Write(WideEntry.ResultCost, Routes.Totals.Cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyShadowToResult()
    {
        Routes.Shadow.CopyTo(Routes.Arena.Plane(TaskPlane.Result), 0, Routes.Stride);
        result = ResultPlace.ResultPlane;
    }

    /// <summary>Each penalty moves so that the search keeps crossing the border of what is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CoolAndAdaptPenalties()
    {
        temperature = (temperature * Routes.Arena.Read(Entry.Cooling)) >> Annealing.CoolingShift;
        if (strict)
            return;
        query.OverloadPenalty = Adapted(query.OverloadPenalty, Routes.Totals.Overload > 0);
        query.WarpPenalty = Adapted(query.WarpPenalty, Routes.Totals.Warp > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Adapted(long penalty, bool broken)
    {
        if (broken)
            return Branchless.Min(penalty + (penalty * PenaltyRise / 1024) + 1, MostPenalty);
        return penalty - (penalty * PenaltyFall / 1024);
    }
}
