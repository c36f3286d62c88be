using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GgaFast.Kernels.Simd;

/// <summary>The few operations that the scans need, at one vector width. A comparison gives a mask.</summary>
internal interface IScanLanes<TSelf>
    where TSelf : struct, IScanLanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf All(int value);

    static abstract TSelf Load(Ints source, int index);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Below(TSelf left, TSelf right);

    /// <summary>One bit for each lane of a comparison.</summary>
    static abstract ulong Bits(TSelf mask);

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);
}

internal readonly struct Scalar(int lanes) : IScanLanes<Scalar>
{
    private readonly int lanes = lanes;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar All(int value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Load(Ints source, int index) => new(source[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Max(Scalar left, Scalar right) => new(Branchless.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Below(Scalar left, Scalar right) => new(left.lanes < right.lanes ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(Scalar mask) => (uint)mask.lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator +(Scalar left, Scalar right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator -(Scalar left, Scalar right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator &(Scalar left, Scalar right) => new(left.lanes & right.lanes);
}

internal readonly struct ScanLanes128(Vector128<int> lanes) : IScanLanes<ScanLanes128>
{
    private readonly Vector128<int> lanes = lanes;

    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 All(int value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 Load(Ints source, int index) => new(Vector128.LoadUnsafe(ref source.At(index, Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 Max(ScanLanes128 left, ScanLanes128 right) =>
        new(Vector128.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 Below(ScanLanes128 left, ScanLanes128 right) =>
        new(Vector128.LessThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(ScanLanes128 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 operator +(ScanLanes128 left, ScanLanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 operator -(ScanLanes128 left, ScanLanes128 right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes128 operator &(ScanLanes128 left, ScanLanes128 right) => new(left.lanes & right.lanes);
}

internal readonly struct ScanLanes256(Vector256<int> lanes) : IScanLanes<ScanLanes256>
{
    private readonly Vector256<int> lanes = lanes;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 All(int value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 Load(Ints source, int index) => new(Vector256.LoadUnsafe(ref source.At(index, Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 Max(ScanLanes256 left, ScanLanes256 right) =>
        new(Vector256.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 Below(ScanLanes256 left, ScanLanes256 right) =>
        new(Vector256.LessThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(ScanLanes256 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 operator +(ScanLanes256 left, ScanLanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 operator -(ScanLanes256 left, ScanLanes256 right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes256 operator &(ScanLanes256 left, ScanLanes256 right) => new(left.lanes & right.lanes);
}

internal readonly struct ScanLanes512(Vector512<int> lanes) : IScanLanes<ScanLanes512>
{
    private readonly Vector512<int> lanes = lanes;

    public static int Count => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 All(int value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 Load(Ints source, int index) => new(Vector512.LoadUnsafe(ref source.At(index, Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 Max(ScanLanes512 left, ScanLanes512 right) =>
        new(Vector512.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 Below(ScanLanes512 left, ScanLanes512 right) =>
        new(Vector512.LessThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(ScanLanes512 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 operator +(ScanLanes512 left, ScanLanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 operator -(ScanLanes512 left, ScanLanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScanLanes512 operator &(ScanLanes512 left, ScanLanes512 right) => new(left.lanes & right.lanes);
}
