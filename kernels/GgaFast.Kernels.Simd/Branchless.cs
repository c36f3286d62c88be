using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>
/// Minimum and maximum by arithmetic. Inside a loop the JIT turns <see cref="Math.Max(int, int)"/> into a branch, which
/// the search's data mispredicts. The difference of the two arguments must not overflow.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Positive(int value) => value & ~(value >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int left, int right) => left + Positive(right - left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int left, int right) => left - Positive(left - right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Positive(long value) => value & ~(value >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long left, long right) => left + Positive(right - left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long left, long right) => right + ((left - right) & ((left - right) >> 63));
}
