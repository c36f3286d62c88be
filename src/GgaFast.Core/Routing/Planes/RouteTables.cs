using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>A place is where a customer is in the accepted routes: its route and its position, in one integer.</summary>
internal static class Places
{
    public const int PositionBits = 16;
    public const int Unserved = -1;

    /// <summary>The place of a depot node, which fills up the lists of neighbours.</summary>
    public const int Nowhere = -2;

    public static int Of(int route, int position) => (route << PositionBits) + position;

    public static int Route(int place) => place >> PositionBits;

    public static int Position(int place) => place & ((1 << PositionBits) - 1);
}

/// <summary>What a task knows of its routes and customers beside the planes.</summary>
internal struct RouteTables
{
    /// <summary>A step edits so many routes at most.</summary>
    public const int MostEdited = 48;

    /// <summary>Beside the drafts of a step, one edit may have so many blocks in hand.</summary>
    public const int BlocksOfAnEdit = 5;

    /// <summary>A step takes in and leaves out so many nodes at most, beside each stop of a bundle twice.</summary>
    private const int MostChanges = 320;

    // Columns.
    public Ints Place;

    /// <summary>What leaving out a required customer weighs; zero for an optional one.</summary>
    public Ints Weight;

    /// <summary>Each takes two integers.</summary>
    public Ints Prize;

    // For each route, the offset of its block: as accepted, and as it is in the present step.
    public Ints Accepted;
    public Ints Current;

    /// <summary>A stack of the blocks that no route has.</summary>
    public Ints Free;

    // The present step's routes with drafts, and the customers that it has taken in or left out.
    public Ints Edited;
    public Ints Changed;
    public Ints Scratch;

    // Of the accepted routes.
    public IndexSet Missing;
    public IndexSet Empty;
    public IndexSet Violating;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        int routes = layout[TaskShape.Routes];
        Place = layout.Columns();
        Weight = layout.Columns();
        Prize = layout.Columns(2);
        Accepted = layout.Take(routes);
        Current = layout.Take(routes);
        Free = layout.Take(layout[TaskShape.Blocks] - routes + 1);
        Edited = layout.Take(MostEdited + 1);
        Changed = layout.Take(MostChanges + (2 * layout[TaskShape.Customers]));
        Scratch = layout.Take(Lanes.Count);
        Missing.Claim(ref layout, layout[TaskShape.Customers]);
        Empty.Claim(ref layout, routes);
        Violating.Claim(ref layout, routes);
    }
}
