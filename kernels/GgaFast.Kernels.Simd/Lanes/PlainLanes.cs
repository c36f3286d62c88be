using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>Sixteen plain integers, for a processor without vectors. Its loops define what the other lanes must give.</summary>
[InlineArray(Lanes.Count)]
internal struct PlainLanes : ILanes<PlainLanes>
{
    private int first;

    public static PlainLanes Indices
    {
        get
        {
            PlainLanes lanes = default;
            for (int lane = 0; lane < Lanes.Count; lane++)
                lanes[lane] = lane;
            return lanes;
        }
    }

    public static implicit operator PlainLanes(int value)
    {
        PlainLanes lanes = default;
        ((Span<int>)lanes).Fill(value);
        return lanes;
    }

    public static PlainLanes operator +(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] += right[lane];
        return left;
    }

    public static PlainLanes operator -(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] -= right[lane];
        return left;
    }

    public static PlainLanes operator *(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] *= right[lane];
        return left;
    }

    public static PlainLanes operator &(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] &= right[lane];
        return left;
    }

    public static PlainLanes operator |(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] |= right[lane];
        return left;
    }

    public static PlainLanes operator <<(PlainLanes lanes, int bits)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] <<= bits;
        return lanes;
    }

    public static PlainLanes operator >>(PlainLanes lanes, int bits)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] >>= bits;
        return lanes;
    }

    public static PlainLanes Min(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] = Math.Min(left[lane], right[lane]);
        return left;
    }

    public static PlainLanes Max(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] = Math.Max(left[lane], right[lane]);
        return left;
    }

    public static PlainLanes Below(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] = left[lane] < right[lane] ? -1 : 0;
        return left;
    }

    public static PlainLanes Equal(PlainLanes left, PlainLanes right)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            left[lane] = left[lane] == right[lane] ? -1 : 0;
        return left;
    }

    public static PlainLanes Select(PlainLanes mask, PlainLanes chosen, PlainLanes otherwise)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            chosen[lane] = (mask[lane] & chosen[lane]) | (~mask[lane] & otherwise[lane]);
        return chosen;
    }

    public static PlainLanes Load(Ints source, int index)
    {
        PlainLanes lanes = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] = source[index + lane];
        return lanes;
    }

    public static PlainLanes Gather(Ints table, Ints indices, int index)
    {
        PlainLanes lanes = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] = table[indices[index + lane]];
        return lanes;
    }

    public static void Store(Ints target, int index, PlainLanes lanes)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            target[index + lane] = lanes[lane];
    }

    public static void Write(Ints target, int index, int value) => target[index] = value;

    public static PlainLanes Split(PlainLanes count, PlainLanes head, PlainLanes tail) =>
        Select(Below(Indices, count), head, tail);

    public static PlainLanes With(PlainLanes lanes, PlainLanes lane, PlainLanes value) =>
        Select(Equal(Indices, lane), value, lanes);

    public static int BitsBelow(PlainLanes left, PlainLanes right) => Bits(Below(left, right));

    public static int BitsEqual(PlainLanes left, PlainLanes right) => Bits(Equal(left, right));

    public static int Least(PlainLanes lanes)
    {
        int least = int.MaxValue;
        foreach (int value in lanes)
            least = Math.Min(least, value);
        return least;
    }

    public static int Sum(PlainLanes lanes)
    {
        int sum = 0;
        foreach (int value in lanes)
            sum += value;
        return sum;
    }

    public static PlainLanes Previous(PlainLanes before, PlainLanes lanes)
    {
        lanes[..^1].CopyTo(lanes[1..]);
        lanes[0] = before[^1];
        return lanes;
    }

    public static PlainLanes Next(PlainLanes lanes, PlainLanes after)
    {
        lanes[1..].CopyTo(lanes);
        lanes[^1] = after[0];
        return lanes;
    }

    public static PlainLanes First(PlainLanes lanes) => lanes[0];

    public static PlainLanes Last(PlainLanes lanes) => lanes[^1];

    public static PlainLanes Earlier1(PlainLanes lanes) => Earlier(lanes, 1);

    public static PlainLanes Earlier2(PlainLanes lanes) => Earlier(lanes, 2);

    public static PlainLanes Earlier4(PlainLanes lanes) => Earlier(lanes, 4);

    public static PlainLanes Earlier8(PlainLanes lanes) => Earlier(lanes, 8);

    public static PlainLanes Later1(PlainLanes lanes) => Later(lanes, 1);

    public static PlainLanes Later2(PlainLanes lanes) => Later(lanes, 2);

    public static PlainLanes Later4(PlainLanes lanes) => Later(lanes, 4);

    public static PlainLanes Later8(PlainLanes lanes) => Later(lanes, 8);

    private static PlainLanes Earlier(PlainLanes lanes, int span)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] = lanes[Lanes.EarlierLane(lane, span)];
        return lanes;
    }

    private static PlainLanes Later(PlainLanes lanes, int span)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] = lanes[Lanes.LaterLane(lane, span)];
        return lanes;
    }

    private static PlainLanes PowersOfTwo()
    {
        PlainLanes lanes = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            lanes[lane] = 1 << lane;
        return lanes;
    }

    private static int Bits(PlainLanes mask) => Sum(mask & PowersOfTwo());
}
