using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// The pieces of routes that a step looks at, one in each lane. A piece is sixteen successive slots, so a short route is one piece.
/// Its id is a <see cref="Places">place</see> in it, without the last four bits.
/// </summary>
internal struct Pieces
{
    private const int NumberBits = Places.PositionBits - Lanes.Shift;

    /// <summary>A room for each dimension of the load, and a few for the other rules.</summary>
    private const int MostFigures = ProblemCheck.MostDimensions + 8;

    public Ints Route;

    // Of each piece's route, as it is now.
    public Ints Block;
    public Ints Slots;

    // The offsets of each piece's first slot, and of the position after its last. A piece beyond its route's end has no slots.
    public Ints Start;
    public Ints End;

    // Bounds on the times within each piece, as it was opened.
    public Ints Earliest;
    public Ints Latest;

    /// <summary>One bit for each lane that holds a piece.</summary>
    public int Open;

    /// <summary>Whether any piece is only a part of its route.</summary>
    public bool HasLongRoutes;

    /// <summary>The position of each piece's first slot.</summary>
    private Ints first;

    // The screened figures: by block, and their copies by piece.
    private Ints figures;
    private Ints copies;
    private int figureCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Id(int route, int number) => (route << NumberBits) + number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Ids<T>(T routes, int number)
        where T : struct, ILanes<T> => (routes << NumberBits) + number;

    /// <summary>It comes after the rules have claimed their figures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        Route = layout.Scratch(Lanes.Count);
        Block = layout.Scratch(Lanes.Count);
        Slots = layout.Scratch(Lanes.Count);
        Start = layout.Scratch(Lanes.Count);
        End = layout.Scratch(Lanes.Count);
        Earliest = layout.Scratch(Lanes.Count);
        Latest = layout.Scratch(Lanes.Count);
        copies = layout.Scratch(MostFigures * Lanes.Count);
        figures = layout.Screened;
        figureCount = layout.ScreenedCount;
        first = layout.Scratch(Lanes.Count);
    }

    /// <summary>Opens pieces by their ids. The lanes that are not open must hold some id too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show<T>(T ids, int open, Ints blockOfRoute, Ints slotsOfBlock)
        where T : struct, ILanes<T>
    {
        T.Store(Route, 0, ids >> NumberBits);
        T.Store(first, 0, (ids & ((1 << NumberBits) - 1)) << Lanes.Shift);
        T blocks = T.Gather(blockOfRoute, Route, 0);
        T.Store(Block, 0, blocks);

        T slots = T.Gather(slotsOfBlock, Block, 0);
        Place(blocks, slots);
        for (int figure = 0; figure < figureCount; figure++)
            T.Store(copies, figure * Lanes.Count, T.Gather(figures.From(figure), Block, 0));
        Open = open;
        HasLongRoutes = (T.BitsBelow(2 * Lanes.Count, slots) & open) != 0;
    }

    /// <summary>The ids of the pieces that are open, and -1 in the other lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T OwnIds<T>()
        where T : struct, ILanes<T> =>
        T.Split(
            BitOperations.PopCount((uint)Open),
            (T.Load(Route, 0) << NumberBits) + (T.Load(first, 0) >> Lanes.Shift),
            -1
        );

    /// <summary>Moves the pieces of a route that has been edited to its new block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Follow<T>(int route, RouteBlock now)
        where T : struct, ILanes<T>
    {
        T isOwn = T.Equal(T.Load(Route, 0), route);
        T blocks = T.Select(isOwn, now.Start, T.Load(Block, 0));
        T.Store(Block, 0, blocks);
        Place(blocks, T.Select(isOwn, now.Slots, T.Load(Slots, 0)));
        for (int figure = 0; figure < figureCount; figure++)
            T.Store(
                copies,
                figure * Lanes.Count,
                T.Select(isOwn, figures[now.Start + figure], T.Load(copies, figure * Lanes.Count))
            );
    }

    /// <summary>A screened figure of each piece's route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Ints Figure(int number) => copies.From(number * Lanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RouteBlock BlockOf(int piece) => new(Block[piece], Slots[piece]);

    /// <summary>The number within its route of the slot in one lane of a piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int SlotOf(int piece, int lane) => first[piece] + lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Place<T>(T blocks, T slots)
        where T : struct, ILanes<T>
    {
        T firsts = T.Load(first, 0);
        T.Store(Slots, 0, slots);
        T.Store(Start, 0, blocks + firsts);
        T.Store(End, 0, blocks + T.Min(firsts + Lanes.Count, slots));
    }
}
