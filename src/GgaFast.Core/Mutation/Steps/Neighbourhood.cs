using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>A step's seed and its neighbours, nearest first, with their places. A set of them is one bit for each.</summary>
internal struct Neighbourhood<T>
    where T : struct, ILanes<T>
{
    private Ints lists;
    private Ints places;
    private int listStart;

    public readonly long Served
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => From(0);
    }

    public readonly long Unserved
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Matching(0, Places.Unserved);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, in StepTables tables)
    {
        lists = tables.Neighbours;
        places = layout.Scratch(StepTables.NeighbourCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(int seed, Ints placeOfNode)
    {
        listStart = seed * StepTables.NeighbourCount;
        for (int first = 0; first < StepTables.NeighbourCount; first += Lanes.Count)
            T.Store(places, first, T.Gather(placeOfNode, lists, listStart + first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NearestOf(long set) => lists[listStart + BitOperations.TrailingZeroCount(set)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NearestPlaceOf(long set) => places[BitOperations.TrailingZeroCount(set)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long OnRoute(int route) => Matching(Places.PositionBits, route);

    /// <summary>Those whose place is at least this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long From(int place) =>
        Set(
            T.BitsBelow(place - 1, T.Load(places, 0)),
            T.BitsBelow(place - 1, T.Load(places, 16)),
            T.BitsBelow(place - 1, T.Load(places, 32))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long InPiece(int id) => Matching(Lanes.Shift, id);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Set(long first, long second, long third) =>
        first | (second << Lanes.Count) | (third << (2 * Lanes.Count));

    /// <summary>Those whose place, without its last bits, is this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Matching(int bits, int value)
    {
        T wanted = value;
        return Set(
            T.BitsEqual(T.Load(places, 0) >> bits, wanted),
            T.BitsEqual(T.Load(places, 16) >> bits, wanted),
            T.BitsEqual(T.Load(places, 32) >> bits, wanted)
        );
    }
}
