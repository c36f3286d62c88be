using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GgaFast.Kernels.Simd;

/// <summary>Sixteen lanes in two registers of AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes256(Vector256<int> low, Vector256<int> high) : ILanes<Lanes256>
{
    /// <summary>Joins the upper half of one register to the lower half of the next.</summary>
    private const byte Middle = 0x21;

    private readonly Vector256<int> low = low;
    private readonly Vector256<int> high = high;

    public static Lanes256 Indices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector256<int>.Indices, Vector256.Create(8, 9, 10, 11, 12, 13, 14, 15));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes256(int value) => Repeat(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) =>
        new(left.low + right.low, left.high + right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) =>
        new(left.low * right.low, left.high * right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator &(Lanes256 left, Lanes256 right) =>
        new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator |(Lanes256 left, Lanes256 right) =>
        new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator <<(Lanes256 lanes, int bits) => new(lanes.low << bits, lanes.high << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator >>(Lanes256 lanes, int bits) => new(lanes.low >> bits, lanes.high >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Min(Lanes256 left, Lanes256 right) =>
        new(Vector256.Min(left.low, right.low), Vector256.Min(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) =>
        new(Vector256.Max(left.low, right.low), Vector256.Max(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Below(Lanes256 left, Lanes256 right) =>
        new(Vector256.LessThan(left.low, right.low), Vector256.LessThan(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Equal(Lanes256 left, Lanes256 right) =>
        new(Vector256.Equals(left.low, right.low), Vector256.Equals(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 chosen, Lanes256 otherwise) =>
        new(
            Avx2.BlendVariable(otherwise.low, chosen.low, mask.low),
            Avx2.BlendVariable(otherwise.high, chosen.high, mask.high)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Load(Ints source, int index)
    {
        int* first = source.Address(index, Lanes.Count);
        return new(Vector256.Load(first), Vector256.Load(first + 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Ints target, int index, Lanes256 lanes)
    {
        int* first = target.Address(index, Lanes.Count);
        lanes.low.Store(first);
        lanes.high.Store(first + 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Ints target, int index, int value) => target[index] = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Split(Lanes256 count, Lanes256 head, Lanes256 tail) =>
        Select(Below(Indices, count), head, tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 With(Lanes256 lanes, Lanes256 lane, Lanes256 value) =>
        Select(Equal(Indices, lane), value, lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsBelow(Lanes256 left, Lanes256 right) => Bits(Below(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsEqual(Lanes256 left, Lanes256 right) => Bits(Equal(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Gather(Ints table, Ints indices, int index)
    {
        int* values = table.First;
        uint* at = (uint*)indices.Address(index, Lanes.Count);
        return new(Quads.GatherTwo(values, at), Quads.GatherTwo(values, at + 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(Lanes256 lanes)
    {
        Vector256<int> eight = Vector256.Min(lanes.low, lanes.high);
        return Quads.Least(Vector128.Min(eight.GetLower(), eight.GetUpper()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(Lanes256 lanes) => Vector256.Sum(lanes.low + lanes.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Previous(Lanes256 before, Lanes256 lanes) =>
        new(
            Avx2.AlignRight(lanes.low, Avx2.Permute2x128(before.high, lanes.low, Middle), 12),
            Avx2.AlignRight(lanes.high, Avx2.Permute2x128(lanes.low, lanes.high, Middle), 12)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Next(Lanes256 lanes, Lanes256 after) =>
        new(
            Avx2.AlignRight(Avx2.Permute2x128(lanes.low, lanes.high, Middle), lanes.low, 4),
            Avx2.AlignRight(Avx2.Permute2x128(lanes.high, after.low, Middle), lanes.high, 4)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 First(Lanes256 lanes) => Repeat(Avx2.BroadcastScalarToVector256(lanes.low.GetLower()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Last(Lanes256 lanes) => Repeat(Avx2.PermuteVar8x32(lanes.high, Vector256.Create(7)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Earlier1(Lanes256 lanes) =>
        new(Avx2.Shuffle(lanes.low, 0b10_10_00_00), Avx2.Shuffle(lanes.high, 0b10_10_00_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Earlier2(Lanes256 lanes) =>
        new(Avx2.Shuffle(lanes.low, 0b01_01_01_00), Avx2.Shuffle(lanes.high, 0b01_01_01_00));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Earlier4(Lanes256 lanes)
    {
        var sources = Vector256.Create(0, 1, 2, 3, 3, 3, 3, 3);
        return new(Avx2.PermuteVar8x32(lanes.low, sources), Avx2.PermuteVar8x32(lanes.high, sources));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Earlier8(Lanes256 lanes) =>
        new(lanes.low, Avx2.PermuteVar8x32(lanes.low, Vector256.Create(7)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Later1(Lanes256 lanes) =>
        new(Avx2.Shuffle(lanes.low, 0b11_11_01_01), Avx2.Shuffle(lanes.high, 0b11_11_01_01));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Later2(Lanes256 lanes) =>
        new(Avx2.Shuffle(lanes.low, 0b11_10_10_10), Avx2.Shuffle(lanes.high, 0b11_10_10_10));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Later4(Lanes256 lanes)
    {
        var sources = Vector256.Create(4, 4, 4, 4, 4, 5, 6, 7);
        return new(Avx2.PermuteVar8x32(lanes.low, sources), Avx2.PermuteVar8x32(lanes.high, sources));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Later8(Lanes256 lanes) =>
        new(Avx2.BroadcastScalarToVector256(lanes.high.GetLower()), lanes.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes256 Repeat(Vector256<int> half) => new(half, half);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bits(Lanes256 mask) =>
        (int)(mask.low.ExtractMostSignificantBits() | (mask.high.ExtractMostSignificantBits() << 8));
}
