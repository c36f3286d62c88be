using GgaFast.Kernels.Simd;
using ILGPU.Util;

namespace GgaFast.Gpu;

/// <summary>
/// One thread's lane. The sixteen threads of a team meet before and after each write to memory, so no value is ever read while it is
/// written, whatever the step does.
/// </summary>
internal readonly struct TeamLanes<TTeam>(int own) : ILanes<TeamLanes<TTeam>>
    where TTeam : struct, ITeam
{
    private const int LastLane = Lanes.Count - 1;

    private readonly int own = own;

    public static TeamLanes<TTeam> Indices => new(TTeam.Lane);

    public static implicit operator TeamLanes<TTeam>(int value) => new(value);

    public static TeamLanes<TTeam> operator +(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(left.own + right.own);

    public static TeamLanes<TTeam> operator -(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(left.own - right.own);

    public static TeamLanes<TTeam> operator *(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(left.own * right.own);

    public static TeamLanes<TTeam> operator &(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(left.own & right.own);

    public static TeamLanes<TTeam> operator |(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(left.own | right.own);

    public static TeamLanes<TTeam> operator <<(TeamLanes<TTeam> lanes, int bits) => new(lanes.own << bits);

    public static TeamLanes<TTeam> operator >>(TeamLanes<TTeam> lanes, int bits) => new(lanes.own >> bits);

    public static TeamLanes<TTeam> Min(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(Math.Min(left.own, right.own));

    public static TeamLanes<TTeam> Max(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(Math.Max(left.own, right.own));

    public static TeamLanes<TTeam> Below(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(Utilities.Select(left.own < right.own, -1, 0));

    public static TeamLanes<TTeam> Equal(TeamLanes<TTeam> left, TeamLanes<TTeam> right) =>
        new(Utilities.Select(left.own == right.own, -1, 0));

    public static TeamLanes<TTeam> Select(TeamLanes<TTeam> mask, TeamLanes<TTeam> chosen, TeamLanes<TTeam> otherwise) =>
        new(Utilities.Select(mask.own != 0, chosen.own, otherwise.own));

    public static TeamLanes<TTeam> Load(Ints source, int index) => new(source[index + TTeam.Lane]);

    public static TeamLanes<TTeam> Gather(Ints table, Ints indices, int index) =>
        new(table[indices[index + TTeam.Lane]]);

    public static void Store(Ints target, int index, TeamLanes<TTeam> lanes)
    {
        TTeam.Meet();
        target[index + TTeam.Lane] = lanes.own;
        TTeam.Meet();
    }

    public static void Write(Ints target, int index, int value)
    {
        TTeam.Meet();
        WriteOnce(target, index, value);
        TTeam.Meet();
    }

    public static TeamLanes<TTeam> Split(TeamLanes<TTeam> count, TeamLanes<TTeam> head, TeamLanes<TTeam> tail) =>
        Select(Below(Indices, count), head, tail);

    public static TeamLanes<TTeam> With(TeamLanes<TTeam> lanes, TeamLanes<TTeam> lane, TeamLanes<TTeam> value) =>
        Select(Equal(Indices, lane), value, lanes);

    public static int BitsBelow(TeamLanes<TTeam> left, TeamLanes<TTeam> right) => Bits(Below(left, right));

    public static int BitsEqual(TeamLanes<TTeam> left, TeamLanes<TTeam> right) => Bits(Equal(left, right));

    public static int Least(TeamLanes<TTeam> lanes) => TTeam.Least(lanes.own);

    public static int Sum(TeamLanes<TTeam> lanes) => TTeam.Sum(lanes.own);

    public static TeamLanes<TTeam> Previous(TeamLanes<TTeam> before, TeamLanes<TTeam> lanes) =>
        From(new(Utilities.Select(TTeam.Lane == LastLane, before.own, lanes.own)), (TTeam.Lane - 1) & LastLane);

    public static TeamLanes<TTeam> Next(TeamLanes<TTeam> lanes, TeamLanes<TTeam> after) =>
        From(new(Utilities.Select(TTeam.Lane == 0, after.own, lanes.own)), (TTeam.Lane + 1) & LastLane);

    public static TeamLanes<TTeam> First(TeamLanes<TTeam> lanes) => From(lanes, 0);

    public static TeamLanes<TTeam> Last(TeamLanes<TTeam> lanes) => From(lanes, LastLane);

    public static TeamLanes<TTeam> Earlier1(TeamLanes<TTeam> lanes) => From(lanes, Lanes.EarlierLane(TTeam.Lane, 1));

    public static TeamLanes<TTeam> Earlier2(TeamLanes<TTeam> lanes) => From(lanes, Lanes.EarlierLane(TTeam.Lane, 2));

    public static TeamLanes<TTeam> Earlier4(TeamLanes<TTeam> lanes) => From(lanes, Lanes.EarlierLane(TTeam.Lane, 4));

    public static TeamLanes<TTeam> Earlier8(TeamLanes<TTeam> lanes) => From(lanes, Lanes.EarlierLane(TTeam.Lane, 8));

    public static TeamLanes<TTeam> Later1(TeamLanes<TTeam> lanes) => From(lanes, Lanes.LaterLane(TTeam.Lane, 1));

    public static TeamLanes<TTeam> Later2(TeamLanes<TTeam> lanes) => From(lanes, Lanes.LaterLane(TTeam.Lane, 2));

    public static TeamLanes<TTeam> Later4(TeamLanes<TTeam> lanes) => From(lanes, Lanes.LaterLane(TTeam.Lane, 4));

    public static TeamLanes<TTeam> Later8(TeamLanes<TTeam> lanes) => From(lanes, Lanes.LaterLane(TTeam.Lane, 8));

    /// <summary>ILGPU copies the end of a method into both ways of a branch, so no meeting may follow this one in its own method.</summary>
    private static void WriteOnce(Ints target, int index, int value)
    {
        if (TTeam.IsWriter)
            target[index] = value;
    }

    private static TeamLanes<TTeam> From(TeamLanes<TTeam> lanes, int lane) => new(TTeam.Shuffle(lanes.own, lane));

    private static int Bits(TeamLanes<TTeam> mask) => Sum(new(mask.own & (1 << TTeam.Lane)));
}
