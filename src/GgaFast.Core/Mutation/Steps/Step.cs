using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// The fast mutation-s: ruin and recreate under annealing, with overload and lateness allowed at a price. A CPU and a device run
/// the same code, on their own lanes: <c>Open; Start; until Done: Take; Suspend</c>.
/// </summary>
internal struct Step<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    public RouteStore<T, TRules> Routes;
    public Annealer<T> Annealer;

    private Ruin<T, TRules> ruin;
    private PieceChoice<T, TRules> choice;
    private Recreate<T, TRules> recreate;
    private Keeper<T> keeper;
    private StepHeader header;
    private Ints tallies;
    private StepRandom random;
    private int taken;
    private int accepted;

    public readonly bool IsDone
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => taken >= header[Setting.Steps] || (header.Mode == TaskMode.MinimiseRoutes && Routes.Totals.Missing == 0);
    }

    /// <summary>Reads the task from its memory, as loaded or as suspended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(Ints memory, Ints matrices)
    {
        TaskLayout layout = default;
        layout.Begin(memory);
        StepTables tables = default;
        tables.Claim(ref layout);
        header = new(memory);
        tallies = tables.Tallies;
        random = new((ulong)header[WideSetting.Random]);
        taken = header[Setting.Step];
        accepted = header[Setting.Accepted];

        Routes.Open(ref layout, matrices, header.ReadTotals());
        Annealer.Open(ref layout);
        keeper.Open(ref layout, tables);
        ruin.Claim(ref layout, tables);
        choice.Claim(ref layout);
        recreate.Claim(ref layout, tables);
    }

    /// <summary>Completes a task that has only been loaded. Inserting its missing customers counts as a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start()
    {
        Routes.Build();
        if (header.Is(Setting.InsertsMissing) && !IsDone)
        {
            recreate.InsertMissing(ref Routes, Annealer);
            taken++;
            accepted++;
        }

        keeper.Meet(Routes.Totals, Routes.Tables.Place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take()
    {
        Annealer.BeginStep(Routes.Totals, ref random);
        ruin.Apply(ref Routes, ref random);
        choice.Open(ref Routes, ruin, ref random);
        TailKind exchange = TryTails();
        bool isRecreated = recreate.Apply(ref Routes, choice.Pieces, ruin.Removed, Annealer, ref random);

        bool isAccepted = isRecreated && Routes.IsInRange && Annealer.Accepts(Routes.Totals, Routes.AcceptedTotals);
        if (header.Is(Setting.IsProfiled))
            Tally(exchange, isAccepted);
        if (isAccepted)
            Accept();
        else
            Routes.Discard();

        if (++taken % Annealing.Period == 0)
            Annealer.EndPeriod(Routes.Totals);
    }

    /// <summary>Writes the result so far, and all that <see cref="Open"/> needs to go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Suspend()
    {
        keeper.Suspend(Routes.Tables.Place);
        Annealer.Suspend();
        header.Write<T>(Routes.Totals);
        header.Write<T>(WideSetting.Random, (long)random.State);
        header.Write<T>(Setting.Step, taken);
        header.Write<T>(Setting.Accepted, accepted);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TailKind TryTails()
    {
        if (ruin.Cuts.Count == 0 || !random.Percent(header[Setting.TailPercent]))
            return TailKind.None;

        return Tails<T, TRules>.Try(header, ref Routes, ref choice, ruin.Cuts, ruin.Trips, Annealer, ref random);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accept()
    {
        keeper.Meet(Routes.Totals, Routes.Tables.Place);
        Routes.Commit();
        accepted++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Tally(TailKind exchange, bool isAccepted)
    {
        int count = isAccepted ? 1 : 0;
        long gain = count * (Routes.AcceptedTotals.Cost - Routes.Totals.Cost);
        StepTally.Add<T>(tallies, ruin.Kind, recreate.Order, exchange, count, gain);
    }
}
