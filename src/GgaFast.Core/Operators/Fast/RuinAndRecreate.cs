using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// The fast mutation-s: ruin and recreate under annealing, after Christiaens and Vanden Berghe's SISR (2020), with overload
/// and lateness allowed at a price.
/// </summary>
internal partial struct RuinAndRecreate<TInts, TRules> : IMutation<TInts>
    where TInts : struct, IInts<TInts>
    where TRules : struct, IRules
{
    private const long MostPenalty = 1L << 30;

    /// <summary>In 1024ths for each period. Their ratio keeps a rule bent a sixth of the time; more than that seldom ends on a feasible plan.</summary>
    private const int PenaltyRise = 16;
    private const int PenaltyFall = 3;

    /// <summary>How often optional customers may go in at a loss. More finds far groups of them sooner, and wastes more steps.</summary>
    private const int VenturingPercent = 30;

    public Routes<TInts, TRules> Routes;
    public ScanQuery Query;

    private int step;
    private RandomStream random;
    private Totals before;
    private long limit;
    private long temperature;
    private int steps;
    private int accepted;
    private int keeping;
    private int mode;
    private bool strict;
    private bool failed;

    /// <summary>The step is judged on its cost alone, which then bounds every scan.</summary>
    private bool budgeted;

    /// <summary>The customers taken out and not yet put back. The last goes back first.</summary>
    private TInts hand;
    private int held;

    /// <summary>For each ruined route, the slot where its string was.</summary>
    private TInts cuts;
    private int cutCount;

    /// <summary>Optional customers go in even at a loss, because the first of a far group never pays for itself.</summary>
    private bool venturing;

    public readonly bool Done => step >= steps || (mode == (int)TaskMode.Squeeze && Routes.Totals.Missing == 0);

    public readonly long Touched => Routes.Touched;

    public readonly int Candidates => Routes.Slots;

    public ScanQuery Aim { readonly get => Query; set => Query = value; }

    private readonly bool LongRoutes => Routes.Arena[Header.LongRoutes] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(int slot) => Routes.IsServed(slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Settle(long touched, bool keep, int lane, int lanes) => Routes.Settle(touched, keep, lane, lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TInts arena, TInts matrices)
    {
        Routes.Open(arena, matrices);
        hand = arena.At(Plane.Hand);
        cuts = arena.At(Plane.Cuts);
        step = arena[Header.Step];
        steps = arena[Header.Steps];
        accepted = arena[Header.Accepted];
        keeping = arena[Header.Keeping];
        mode = arena[Header.Mode];
        strict = arena[Header.Strict] != 0;
        temperature = arena.Wide(Header.TemperatureWide);
        Query.OverloadPenalty = arena.Wide(Header.OverloadPenaltyWide);
        Query.WarpPenalty = arena.Wide(Header.WarpPenaltyWide);
        Query.Fee = strict ? SlotKey.Refused : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start()
    {
        Routes.Build();
        if (WorthKeeping())
            Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin()
    {
        random = new RandomStream((ulong)Routes.Arena.Wide(Header.RandomKeyWide)).Fork(step);
        Routes.Touched = 0;
        before = Routes.Totals;
        limit = Penalised() + (random.Exponential(temperature) >> Annealing.TemperatureShift);
        budgeted = before.Missing == 0;
        failed = false;
        held = 0;
        if (step == 0 && Routes.Arena[Header.Fills] != 0)
            RecallAllMissing();
        else
            Ruin();
        SortHand();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool End()
    {
        long missing = Routes.Totals.Missing;
        bool accept = !failed && (!strict || Routes.Totals.Feasible) && (missing < before.Missing || (missing == before.Missing && Penalised() <= limit));
        if (!accept)
            Routes.Totals = before;
        else if (WorthKeeping())
            Keep();
        else if (keeping == Keeping.Current)
            CopyToKept();
        accepted += accept ? 1 : 0;
        if (++step % Annealing.Period == 0)
            Adapt();
        return accept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Suspend()
    {
        if (keeping == Keeping.Current)
            CopyToKept();
        TInts arena = Routes.Arena;
        Routes.SaveTotals();
        arena[Header.Step] = step;
        arena[Header.Accepted] = accepted;
        arena[Header.Keeping] = keeping;
        arena[Header.Finished] = Done ? 1 : 0;
        arena.SetWide(Header.TemperatureWide, temperature);
        arena.SetWide(Header.OverloadPenaltyWide, Query.OverloadPenalty);
        arena.SetWide(Header.WarpPenaltyWide, Query.WarpPenalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Penalised() => Routes.Totals.Cost + Penalty(Routes.Totals.Overload, Routes.Totals.Warp);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Penalty(long overload, long warp) =>
        ((Branchless.Min(overload, 1L << 31) * Query.OverloadPenalty) + (Branchless.Min(warp, 1L << 31) * Query.WarpPenalty)) >> Penalties.Shift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool WorthKeeping()
    {
        long missing = Routes.Totals.Missing;
        if (!Routes.Totals.Feasible || (!strict && missing != 0))
            return false;
        if (mode != (int)TaskMode.Improve || keeping == Keeping.Nothing)
            return true;
        long keptMissing = Routes.Arena.Wide(Header.KeptMissingWide);
        return missing < keptMissing || (missing == keptMissing && Routes.Totals.Cost <= Routes.Arena.Wide(Header.KeptCostWide));
    }

    /// <summary>Nothing is copied until the search leaves the state for one that is not worth keeping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep()
    {
        keeping = Keeping.Current;
        Routes.Arena.SetWide(Header.KeptMissingWide, Routes.Totals.Missing);
        Routes.Arena.SetWide(Header.KeptCostWide, Routes.Totals.Cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyToKept()
    {
        Routes.Shadow.CopyTo(Routes.Arena.At(Plane.Kept), 0, Routes.Stride, 0, 1);
        keeping = Keeping.InKeptPlane;
    }

    /// <summary>Cools, and moves each penalty so that the search keeps crossing the border of what is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Adapt()
    {
        temperature = (temperature * Routes.Arena[Header.Cooling]) >> Annealing.CoolingShift;
        if (strict)
            return;
        Query.OverloadPenalty = Adapted(Query.OverloadPenalty, Routes.Totals.Overload > 0);
        Query.WarpPenalty = Adapted(Query.WarpPenalty, Routes.Totals.Warp > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Adapted(long penalty, bool broken) =>
        broken ? Branchless.Min(penalty + (penalty * PenaltyRise / 1024) + 1, MostPenalty) : penalty - (penalty * PenaltyFall / 1024);
}
