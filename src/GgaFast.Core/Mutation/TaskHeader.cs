using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>The mutation's entries in an arena's header.</summary>
internal enum Entry
{
    Steps = Shape.End,
    FewestVehicles,
    HasVehicleGenes,

    // What follows changes as the task runs, and lets a device suspend it between two launches.
    Step,
    Accepted,
    SweepPosition,
    SweepSwaps,
    Rounds,
    End,
}

/// <summary>The header's entries of 64 bits.</summary>
internal enum WideEntry
{
    /// <summary>By how much a detour may fall short of its bound.</summary>
    DetourSlack = (Entry.End + 1) / 2,
    RandomKey,

    // These change as the task runs.
    Cost,
    Overload,
    Warp,
    Vehicles,
    End,
}

/// <summary>The mutation's own planes, which come before those of the routes and the rules.</summary>
internal enum TaskPlane
{
    /// <summary>The links of the state that the task returns.</summary>
    Result,

    /// <summary>The node's number in the whole problem.</summary>
    Node,

    /// <summary>The customers in the order of a sweep, the length of each one's incoming arc, and the candidates of a step.</summary>
    Order,
    Incoming,
    Candidates,
    End,
}

/// <summary>Reads and writes the header by name.</summary>
internal static class TaskHeader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read<TInts>(this TInts arena, Entry entry)
        where TInts : struct, IInts<TInts> => arena[(int)entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read<TInts>(this TInts arena, WideEntry entry)
        where TInts : struct, IInts<TInts> => arena.Wide((int)entry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write<TInts>(this TInts arena, Entry entry, int value)
        where TInts : struct, IInts<TInts> => arena[(int)entry] = value;

    public static void Write(this Ints arena, Entry entry, bool value) => arena[(int)entry] = value ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write<TInts>(this TInts arena, WideEntry entry, long value)
        where TInts : struct, IInts<TInts> => arena.SetWide((int)entry, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TInts Plane<TInts>(this TInts arena, TaskPlane plane)
        where TInts : struct, IInts<TInts> => arena.Plane((int)plane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals ReadTotals<TInts>(this TInts arena)
        where TInts : struct, IInts<TInts> =>
        new()
        {
            Cost = arena.Read(WideEntry.Cost),
            Overload = arena.Read(WideEntry.Overload),
            Warp = arena.Read(WideEntry.Warp),
            Vehicles = arena.Read(WideEntry.Vehicles),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteTotals<TInts>(this TInts arena, Totals totals)
        where TInts : struct, IInts<TInts>
    {
        arena.Write(WideEntry.Cost, totals.Cost);
        arena.Write(WideEntry.Overload, totals.Overload);
        arena.Write(WideEntry.Warp, totals.Warp);
        arena.Write(WideEntry.Vehicles, totals.Vehicles);
    }
}
