using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>What all kinds of <see cref="ILanes{T}"/> have in common. The scans are Sklansky's (1960), in four rounds.</summary>
internal static class Lanes
{
    public const int Count = 1 << Shift;
    public const int Shift = 4;

    /// <summary>
    /// In each run of two spans, the lanes of the second span look at the last of the first. The others look at themselves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EarlierLane(int lane, int span) => Math.Min(lane, (lane | ((2 * span) - 1)) - span);

    /// <summary>The mirror image of <see cref="EarlierLane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LaterLane(int lane, int span) => Math.Max(lane, (lane & (-2 * span)) + span);

    /// <summary>The least multiple of sixteen that is not below the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoundUp(int length) => (length + Count - 1) & -Count;

    /// <summary>Stores a number of 64 bits in the integers at 2 × index and after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteWide<T>(Ints target, int index, long value)
        where T : struct, ILanes<T>
    {
        T.Write(target, 2 * index, (int)value);
        T.Write(target, (2 * index) + 1, (int)(value >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PrefixSum<T>(T lanes)
        where T : struct, ILanes<T>
    {
        lanes += T.Earlier1(lanes) & T.Equal(T.Indices & 1, 1);
        lanes += T.Earlier2(lanes) & T.Equal(T.Indices & 2, 2);
        lanes += T.Earlier4(lanes) & T.Equal(T.Indices & 4, 4);
        return lanes + (T.Earlier8(lanes) & T.Equal(T.Indices & 8, 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PrefixMin<T>(T lanes)
        where T : struct, ILanes<T>
    {
        lanes = T.Min(lanes, T.Earlier1(lanes));
        lanes = T.Min(lanes, T.Earlier2(lanes));
        lanes = T.Min(lanes, T.Earlier4(lanes));
        return T.Min(lanes, T.Earlier8(lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SuffixMin<T>(T lanes)
        where T : struct, ILanes<T>
    {
        lanes = T.Min(lanes, T.Later1(lanes));
        lanes = T.Min(lanes, T.Later2(lanes));
        lanes = T.Min(lanes, T.Later4(lanes));
        return T.Min(lanes, T.Later8(lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SuffixMax<T>(T lanes)
        where T : struct, ILanes<T>
    {
        lanes = T.Max(lanes, T.Later1(lanes));
        lanes = T.Max(lanes, T.Later2(lanes));
        lanes = T.Max(lanes, T.Later4(lanes));
        return T.Max(lanes, T.Later8(lanes));
    }

    /// <summary>
    /// Passes a value through the lanes from the first on, each of which clamps it to its range. Returns what leaves each lane.
    /// Two clamps in a row are one clamp, so the ranges are joined first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ClampForwards<T>(T value, T low, T high)
        where T : struct, ILanes<T>
    {
        Narrow(ref low, ref high, T.Earlier1(low), T.Earlier1(high));
        Narrow(ref low, ref high, T.Earlier2(low), T.Earlier2(high));
        Narrow(ref low, ref high, T.Earlier4(low), T.Earlier4(high));
        Narrow(ref low, ref high, T.Earlier8(low), T.Earlier8(high));
        return T.Min(T.Max(value, low), high);
    }

    /// <summary>As <see cref="ClampForwards"/>, from the last lane on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ClampBackwards<T>(T value, T low, T high)
        where T : struct, ILanes<T>
    {
        Narrow(ref low, ref high, T.Later1(low), T.Later1(high));
        Narrow(ref low, ref high, T.Later2(low), T.Later2(high));
        Narrow(ref low, ref high, T.Later4(low), T.Later4(high));
        Narrow(ref low, ref high, T.Later8(low), T.Later8(high));
        return T.Min(T.Max(value, low), high);
    }

    /// <summary>
    /// Makes a range do the work of another that is passed before it. If the low end comes to lie higher, the high end counts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow<T>(ref T low, ref T high, T lowBefore, T highBefore)
        where T : struct, ILanes<T>
    {
        high = T.Min(T.Max(highBefore, low), high);
        low = T.Max(lowBefore, low);
    }
}
