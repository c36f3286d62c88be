using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>The step's entries in a task's header. <see cref="Parameters.StepParameters"/> explains those that are tuned.</summary>
internal enum Setting
{
    Mode = TaskShape.End,
    IsStrict,
    InsertsMissing,
    IsProfiled,
    HasUnserved,
    HasUsualCosts,
    Steps,
    FocusCount,
    FirstReload,
    Cooling,

    FewestStrings,
    MostStrings,
    LongestString,
    SplitPercent,
    LongestSpared,
    EndsPercent,
    SkipPercent,
    RepairPercent,
    MissingPercent,
    MostRecalled,
    DropReloadPercent,
    MoveReloadPercent,
    AddReloadPercent,
    NearPieces,
    FarPieces,
    Reach,
    SparePercent,
    TailPercent,
    TurnPercent,
    TradePercent,
    Reserve,
    WageReservePercent,
    MostTrials,
    MostPairTrials,

    /// <summary>The lane to pass over is drawn below this number.</summary>
    BlinkRange,
    AtLossPercent,
    Toll,
    PenaltyRise,
    PenaltyFall,

    // What follows changes as the task runs, and lets a device suspend it between two launches.
    Step,
    Accepted,
    Result,
    End,
}

/// <summary>The header's entries of 64 bits. All change as the task runs.</summary>
internal enum WideSetting
{
    Random = (Setting.End + 1) / 2,
    Temperature,
    OverloadPenalty,
    LatenessPenalty,
    ResultCost,
    ResultMissing,
    Cost,
    Overload,
    Warp,
    Missing,
    Vehicles,
    End,
}

/// <summary>Reads and writes a task's header by name.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct StepHeader(Ints memory)
{
    public TaskMode Mode => (TaskMode)this[Setting.Mode];

    public int this[Setting entry]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory[(int)entry];
    }

    public long this[WideSetting entry]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory.Wide((int)entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(Setting entry) => this[entry] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(Setting entry, int value)
        where T : struct, ILanes<T> => T.Write(memory, (int)entry, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(WideSetting entry, long value)
        where T : struct, ILanes<T> => Lanes.WriteWide<T>(memory, (int)entry, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Totals ReadTotals() =>
        new()
        {
            Cost = this[WideSetting.Cost],
            Overload = this[WideSetting.Overload],
            Warp = this[WideSetting.Warp],
            Missing = this[WideSetting.Missing],
            Vehicles = this[WideSetting.Vehicles],
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(Totals totals)
        where T : struct, ILanes<T>
    {
        Write<T>(WideSetting.Cost, totals.Cost);
        Write<T>(WideSetting.Overload, totals.Overload);
        Write<T>(WideSetting.Warp, totals.Warp);
        Write<T>(WideSetting.Missing, totals.Missing);
        Write<T>(WideSetting.Vehicles, totals.Vehicles);
    }
}
