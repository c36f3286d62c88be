using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GgaFast.Kernels.Simd;

/// <summary>Sixteen lanes in four registers of SSE or NEON.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes128(
    Vector128<int> first,
    Vector128<int> second,
    Vector128<int> third,
    Vector128<int> fourth
) : ILanes<Lanes128>
{
    private readonly Vector128<int> first = first;
    private readonly Vector128<int> second = second;
    private readonly Vector128<int> third = third;
    private readonly Vector128<int> fourth = fourth;

    public static Lanes128 Indices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            new(
                Vector128<int>.Indices,
                Vector128.Create(4, 5, 6, 7),
                Vector128.Create(8, 9, 10, 11),
                Vector128.Create(12, 13, 14, 15)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes128(int value) => Repeat(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) =>
        new(left.first + right.first, left.second + right.second, left.third + right.third, left.fourth + right.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) =>
        new(left.first - right.first, left.second - right.second, left.third - right.third, left.fourth - right.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) =>
        new(left.first * right.first, left.second * right.second, left.third * right.third, left.fourth * right.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 left, Lanes128 right) =>
        new(left.first & right.first, left.second & right.second, left.third & right.third, left.fourth & right.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator |(Lanes128 left, Lanes128 right) =>
        new(left.first | right.first, left.second | right.second, left.third | right.third, left.fourth | right.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator <<(Lanes128 lanes, int bits) =>
        new(lanes.first << bits, lanes.second << bits, lanes.third << bits, lanes.fourth << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator >>(Lanes128 lanes, int bits) =>
        new(lanes.first >> bits, lanes.second >> bits, lanes.third >> bits, lanes.fourth >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Min(Lanes128 left, Lanes128 right) =>
        new(
            Vector128.Min(left.first, right.first),
            Vector128.Min(left.second, right.second),
            Vector128.Min(left.third, right.third),
            Vector128.Min(left.fourth, right.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) =>
        new(
            Vector128.Max(left.first, right.first),
            Vector128.Max(left.second, right.second),
            Vector128.Max(left.third, right.third),
            Vector128.Max(left.fourth, right.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Below(Lanes128 left, Lanes128 right) =>
        new(
            Vector128.LessThan(left.first, right.first),
            Vector128.LessThan(left.second, right.second),
            Vector128.LessThan(left.third, right.third),
            Vector128.LessThan(left.fourth, right.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Equal(Lanes128 left, Lanes128 right) =>
        new(
            Vector128.Equals(left.first, right.first),
            Vector128.Equals(left.second, right.second),
            Vector128.Equals(left.third, right.third),
            Vector128.Equals(left.fourth, right.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 chosen, Lanes128 otherwise) =>
        new(
            Vector128.ConditionalSelect(mask.first, chosen.first, otherwise.first),
            Vector128.ConditionalSelect(mask.second, chosen.second, otherwise.second),
            Vector128.ConditionalSelect(mask.third, chosen.third, otherwise.third),
            Vector128.ConditionalSelect(mask.fourth, chosen.fourth, otherwise.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Load(Ints source, int index)
    {
        int* first = source.Address(index, Lanes.Count);
        return new(
            Vector128.Load(first),
            Vector128.Load(first + 4),
            Vector128.Load(first + 8),
            Vector128.Load(first + 12)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Ints target, int index, Lanes128 lanes)
    {
        int* first = target.Address(index, Lanes.Count);
        lanes.first.Store(first);
        lanes.second.Store(first + 4);
        lanes.third.Store(first + 8);
        lanes.fourth.Store(first + 12);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Ints target, int index, int value) => target[index] = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Split(Lanes128 count, Lanes128 head, Lanes128 tail) =>
        Select(Below(Indices, count), head, tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 With(Lanes128 lanes, Lanes128 lane, Lanes128 value) =>
        Select(Equal(Indices, lane), value, lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsBelow(Lanes128 left, Lanes128 right) => Bits(Below(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitsEqual(Lanes128 left, Lanes128 right) => Bits(Equal(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Gather(Ints table, Ints indices, int index)
    {
        int* values = table.First;
        uint* at = (uint*)indices.Address(index, Lanes.Count);
        return new(
            Quads.Gather(values, at),
            Quads.Gather(values, at + 4),
            Quads.Gather(values, at + 8),
            Quads.Gather(values, at + 12)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(Lanes128 lanes) =>
        Quads.Least(Vector128.Min(Vector128.Min(lanes.first, lanes.second), Vector128.Min(lanes.third, lanes.fourth)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(Lanes128 lanes) => Vector128.Sum(lanes.first + lanes.second + lanes.third + lanes.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Previous(Lanes128 before, Lanes128 lanes) =>
        new(
            Quads.Previous(before.fourth, lanes.first),
            Quads.Previous(lanes.first, lanes.second),
            Quads.Previous(lanes.second, lanes.third),
            Quads.Previous(lanes.third, lanes.fourth)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Next(Lanes128 lanes, Lanes128 after) =>
        new(
            Quads.Next(lanes.first, lanes.second),
            Quads.Next(lanes.second, lanes.third),
            Quads.Next(lanes.third, lanes.fourth),
            Quads.Next(lanes.fourth, after.first)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 First(Lanes128 lanes) => Repeat(Quads.First(lanes.first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Last(Lanes128 lanes) => Repeat(Quads.Last(lanes.fourth));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Earlier1(Lanes128 lanes) => ShuffleEach(lanes, Vector128.Create(0, 0, 2, 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Earlier2(Lanes128 lanes) => ShuffleEach(lanes, Vector128.Create(0, 1, 1, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Earlier4(Lanes128 lanes) =>
        new(lanes.first, Quads.Last(lanes.first), lanes.third, Quads.Last(lanes.third));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Earlier8(Lanes128 lanes) =>
        new(lanes.first, lanes.second, Quads.Last(lanes.second), Quads.Last(lanes.second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Later1(Lanes128 lanes) => ShuffleEach(lanes, Vector128.Create(1, 1, 3, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Later2(Lanes128 lanes) => ShuffleEach(lanes, Vector128.Create(2, 2, 2, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Later4(Lanes128 lanes) =>
        new(Quads.First(lanes.second), lanes.second, Quads.First(lanes.fourth), lanes.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Later8(Lanes128 lanes) =>
        new(Quads.First(lanes.third), Quads.First(lanes.third), lanes.third, lanes.fourth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes128 Repeat(Vector128<int> quad) => new(quad, quad, quad, quad);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes128 ShuffleEach(Lanes128 lanes, Vector128<int> sources) =>
        new(
            Vector128.Shuffle(lanes.first, sources),
            Vector128.Shuffle(lanes.second, sources),
            Vector128.Shuffle(lanes.third, sources),
            Vector128.Shuffle(lanes.fourth, sources)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bits(Lanes128 mask) =>
        (int)(
            mask.first.ExtractMostSignificantBits()
            | (mask.second.ExtractMostSignificantBits() << 4)
            | (mask.third.ExtractMostSignificantBits() << 8)
            | (mask.fourth.ExtractMostSignificantBits() << 12)
        );
}
