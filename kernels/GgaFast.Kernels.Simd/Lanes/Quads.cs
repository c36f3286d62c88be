using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GgaFast.Kernels.Simd;

/// <summary>Operations on four integers, from which the lanes of each width make theirs.</summary>
internal static unsafe class Quads
{
    /// <summary>By plain loads, which are several times faster than the gather instruction on AMD's processors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Gather(int* table, uint* at) =>
        Vector128.Create(table[at[0]], table[at[1]], table[at[2]], table[at[3]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> GatherTwo(int* table, uint* at) =>
        Avx2.InsertVector128(Gather(table, at).ToVector256Unsafe(), Gather(table, at + 4), 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(Vector128<int> quad)
    {
        quad = Vector128.Min(quad, Vector128.Shuffle(quad, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(quad, Vector128.Shuffle(quad, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> First(Vector128<int> quad) => Vector128.Shuffle(quad, Vector128<int>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Last(Vector128<int> quad) => Vector128.Shuffle(quad, Vector128.Create(3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Previous(Vector128<int> before, Vector128<int> quad) =>
        Vector128.Shuffle(
            Vector128.ConditionalSelect(Vector128.Create(0, 0, 0, -1), before, quad),
            Vector128.Create(3, 0, 1, 2)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Next(Vector128<int> quad, Vector128<int> after) =>
        Vector128.Shuffle(
            Vector128.ConditionalSelect(Vector128.Create(-1, 0, 0, 0), after, quad),
            Vector128.Create(1, 2, 3, 0)
        );
}
