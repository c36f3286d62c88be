using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GgaFast.Kernels.Simd;

/// <summary>Sixteen lanes in one register of AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512(Vector512<int> all) : ILanes<Lanes512>
{
    private readonly Vector512<int> all = all;

    public static Lanes512 Indices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector512<int>.Indices);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes512(int value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.all + right.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.all - right.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.all * right.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left.all & right.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.all | right.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator <<(Lanes512 lanes, int bits) => new(lanes.all << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator >>(Lanes512 lanes, int bits) => new(lanes.all >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.Min(left.all, right.all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.Max(left.all, right.all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Below(Lanes512 left, Lanes512 right) => new(Vector512.LessThan(left.all, right.all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Equal(Lanes512 left, Lanes512 right) => new(Vector512.Equals(left.all, right.all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 chosen, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(mask.all, chosen.all, otherwise.all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(Ints source, int index)
    {
        int* first = source.Address(index, Lanes.Count);
        return new(Vector512.Load(first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Ints target, int index, Lanes512 lanes)
    {
        int* first = target.Address(index, Lanes.Count);
        lanes.all.Store(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Ints target, int index, int value) => target[index] = value;

    // Each of these compares and chooses in one expression, so that the compiler keeps the mask in a register of its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Split(Lanes512 count, Lanes512 head, Lanes512 tail) =>
        new(Avx512F.BlendVariable(tail.all, head.all, Vector512.LessThan(Vector512<int>.Indices, count.all)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 With(Lanes512 lanes, Lanes512 lane, Lanes512 value) =>
        new(Avx512F.BlendVariable(lanes.all, value.all, Vector512.Equals(Vector512<int>.Indices, lane.all)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsBelow(Lanes512 left, Lanes512 right) =>
        (int)Vector512.LessThan(left.all, right.all).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsEqual(Lanes512 left, Lanes512 right) =>
        (int)Vector512.Equals(left.all, right.all).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Gather(Ints table, Ints indices, int index)
    {
        int* values = table.First;
        uint* at = (uint*)indices.Address(index, Lanes.Count);
        return new(
            Avx512F.InsertVector256(Quads.GatherTwo(values, at).ToVector512Unsafe(), Quads.GatherTwo(values, at + 8), 1)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(Lanes512 lanes) => Lanes256.Least(new(lanes.all.GetLower(), lanes.all.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(Lanes512 lanes) => Vector512.Sum(lanes.all);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Previous(Lanes512 before, Lanes512 lanes) =>
        new(Avx512F.AlignRight32(lanes.all, before.all, 15));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Next(Lanes512 lanes, Lanes512 after) => new(Avx512F.AlignRight32(after.all, lanes.all, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 First(Lanes512 lanes) =>
        new(Avx512F.BroadcastScalarToVector512(lanes.all.GetLower().GetLower()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Last(Lanes512 lanes) => new(Avx512F.PermuteVar16x32(lanes.all, Vector512.Create(15)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Earlier1(Lanes512 lanes) => new(Avx512F.Shuffle(lanes.all, 0b10_10_00_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Earlier2(Lanes512 lanes) => new(Avx512F.Shuffle(lanes.all, 0b01_01_01_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Earlier4(Lanes512 lanes) =>
        new(Avx512F.PermuteVar16x32(lanes.all, Vector512.Create(0, 1, 2, 3, 3, 3, 3, 3, 8, 9, 10, 11, 11, 11, 11, 11)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Earlier8(Lanes512 lanes) =>
        new(Avx512F.PermuteVar16x32(lanes.all, Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Later1(Lanes512 lanes) => new(Avx512F.Shuffle(lanes.all, 0b11_11_01_01));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Later2(Lanes512 lanes) => new(Avx512F.Shuffle(lanes.all, 0b11_10_10_10));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Later4(Lanes512 lanes) =>
        new(
            Avx512F.PermuteVar16x32(lanes.all, Vector512.Create(4, 4, 4, 4, 4, 5, 6, 7, 12, 12, 12, 12, 12, 13, 14, 15))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Later8(Lanes512 lanes) =>
        new(Avx512F.PermuteVar16x32(lanes.all, Vector512.Create(8, 8, 8, 8, 8, 8, 8, 8, 8, 9, 10, 11, 12, 13, 14, 15)));
}
