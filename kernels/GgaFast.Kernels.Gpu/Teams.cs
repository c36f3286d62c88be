using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>How the threads that take the steps of one task reach each other. All of them make every call.</summary>
internal interface ITeam
{
    /// <summary>The task's number in the launch.</summary>
    static abstract int Task { get; }

    static abstract int Lane { get; }

    /// <summary>Whether this thread writes what all of them know.</summary>
    static abstract bool IsWriter { get; }

    /// <summary>The value that the thread of another lane passes.</summary>
    static abstract int Shuffle(int value, int lane);

    /// <summary>The least of the values that the lanes pass.</summary>
    static abstract int Least(int value);

    static abstract int Sum(int value);

    /// <summary>Waits for the others, and for what they have written.</summary>
    static abstract void Meet();
}

/// <summary>
/// A warp, whose threads read each other's registers. So a group may hold several tasks. A shuffle needs the whole warp, so the threads
/// beyond the sixteenth repeat the work of the first.
/// </summary>
internal readonly struct WarpTeam : ITeam
{
    public static int Task => Grid.GlobalIndex.X / Warp.WarpSize;

    public static int Lane => Warp.LaneIdx & (Lanes.Count - 1);

    public static bool IsWriter => Warp.LaneIdx == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Shuffle(int value, int lane) => Warp.Shuffle(value, lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(int value)
    {
        value = Math.Min(value, Shuffle(value, Lane ^ 1));
        value = Math.Min(value, Shuffle(value, Lane ^ 2));
        value = Math.Min(value, Shuffle(value, Lane ^ 4));
        return Math.Min(value, Shuffle(value, Lane ^ 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(int value)
    {
        value += Shuffle(value, Lane ^ 1);
        value += Shuffle(value, Lane ^ 2);
        value += Shuffle(value, Lane ^ 4);
        return value + Shuffle(value, Lane ^ 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Meet() => Warp.Barrier();
}

/// <summary>A group of sixteen threads with as many integers of shared memory. It serves OpenCL, which promises no warps.</summary>
internal readonly struct GroupTeam : ITeam
{
    public static int Task => Grid.IdxX;

    public static int Lane => Group.IdxX;

    public static bool IsWriter => Group.IdxX == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Shuffle(int value, int lane)
    {
        Pass(value);
        return Take(lane);
    }

    /// <summary>By one atomic operation on each thread, which needs three barriers where four shuffles need eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(int value)
    {
        Pass(int.MaxValue);
        Atomic.Min(ref Passed[0], value);
        Group.Barrier();
        return Take(0);
    }

    /// <inheritdoc cref="Least"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(int value)
    {
        Pass(0);
        Atomic.Add(ref Passed[0], value);
        Group.Barrier();
        return Take(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Meet() => Group.Barrier();

    private static ArrayView<int> Passed => SharedMemory.GetDynamic<int>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(int value)
    {
        Passed[Lane] = value;
        Group.Barrier();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(int lane)
    {
        int taken = Passed[lane];
        Group.Barrier();
        return taken;
    }
}
