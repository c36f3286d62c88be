using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>The first entries of an arena's header, which say how the rest is laid out.</summary>
internal enum Shape
{
    Customers,

    /// <summary>Customers and depot nodes.</summary>
    Slots,

    /// <summary>The length of a plane, and of a row of a matrix.</summary>
    Stride,
    Dimensions,
    HasRules,
    SharesMatrix,
    IsMetric,

    // The planes at which the parts of the layout start.
    ConstantsStart,
    NodeStateStart,
    RouteStateStart,
    ShadowStart,

    /// <summary>The lists of neighbours come last, so that a device can keep all before them in its fast memory.</summary>
    NeighboursStart,
    End,
}

/// <summary>
/// A task's memory is one array of integers, its arena: a header, then planes of one value for each node. The first nodes
/// are the task's customers. One depot node follows for each route, and last comes the node whose ring holds the unserved.
/// </summary>
internal static class Arena
{
    public const int HeaderLength = 80;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read<TInts>(this TInts arena, Shape entry)
        where TInts : struct, IInts<TInts> => arena[(int)entry];

    public static void Write(this Ints arena, Shape entry, int value) => arena[(int)entry] = value;

    public static void Write(this Ints arena, Shape entry, bool value) => arena[(int)entry] = value ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TInts Plane<TInts>(this TInts arena, int plane)
        where TInts : struct, IInts<TInts> => arena.From(HeaderLength + (plane * arena.Read(Shape.Stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthBeforeShadow<TInts>(this TInts arena)
        where TInts : struct, IInts<TInts> => HeaderLength + (arena.Read(Shape.ShadowStart) * arena.Read(Shape.Stride));

    /// <summary>The integers before the lists of neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int HotLength<TInts>(this TInts arena)
        where TInts : struct, IInts<TInts> =>
        HeaderLength + (arena.Read(Shape.NeighboursStart) * arena.Read(Shape.Stride));

    /// <summary>Filled up with -1 if it is not full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TInts NeighboursOf<TInts>(this TInts arena, int customer)
        where TInts : struct, IInts<TInts> => arena.From(arena.HotLength() + (customer * Neighbours.Most));

    /// <summary>The 64-bit number that takes the integers at 2 × index and after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Wide<TInts>(this TInts ints, int index)
        where TInts : struct, IInts<TInts> => Join(ints[2 * index], ints[(2 * index) + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetWide<TInts>(this TInts ints, int index, long value)
        where TInts : struct, IInts<TInts>
    {
        ints[2 * index] = (int)value;
        ints[(2 * index) + 1] = (int)(value >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Join(int low, int high) => ((long)high << 32) | ((long)low & 0xFFFFFFFF);
}
