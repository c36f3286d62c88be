using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Planes;

/// <summary>
/// The routes of a task. A step never changes an accepted route: each edit makes a draft in a free block. To commit, the drafts
/// become the accepted routes where they lie. To discard them, their blocks are set free, and there is nothing to undo.
/// </summary>
/// <remarks>
/// ILGPU keeps a struct in registers only if no field's address is held across a branch. So here and in the step, a choice is made
/// before a field is assigned.
/// </remarks>
internal struct RouteStore<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    public RouteEditor<T, TRules> Editor;
    public RouteTables Tables;
    public int Count;

    /// <summary>The most slots that a block has room for.</summary>
    public int MostSlots;

    /// <summary>With the drafts.</summary>
    public Totals Totals;
    public Totals AcceptedTotals;

    /// <summary>If not, some draft must not be kept at any price.</summary>
    public bool IsInRange;

    /// <summary>The highest number of a node that the present step has recalled; else -1.</summary>
    public int HighestRecalled;

    private int freeCount;
    private int editedCount;
    private int changedCount;

    /// <summary>The route as it is in the present step.</summary>
    public readonly RouteBlock this[int route]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Tables.Current[route], Editor.Planes.Slots[Tables.Current[route]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RouteBlock Accepted(int route) =>
        new(Tables.Accepted[route], Editor.Planes.Slots[Tables.Accepted[route]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ref TaskLayout layout, Ints matrices, in Totals totals)
    {
        Tables.Claim(ref layout);
        Editor.Open(ref layout, matrices, Tables.Scratch);
        Count = layout[TaskShape.Routes];
        MostSlots = layout[TaskShape.BlockLength] - Lanes.Count - 1;
        Totals = AcceptedTotals = totals;
        IsInRange = true;
        HighestRecalled = -1;
        freeCount = layout[TaskShape.Blocks] - Count;
    }

    /// <summary>Completes the routes of a task that has only been loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build()
    {
        for (int route = 0; route < Count; route++)
        {
            RouteBlock loaded = this[route];
            Editor.Rebuild(loaded);
            Editor.Review(loaded);
            Book(loaded.Start, 1);
            Classify(route, loaded);
        }

        AcceptedTotals = Totals;
    }

    /// <inheritdoc cref="Pieces.Show"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(ref Pieces pieces, T ids, int open)
    {
        pieces.Show(ids, open, Tables.Current, Editor.Planes.Slots);
        Editor.Rules.Survey(pieces);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeBlock() => Tables.Free[--freeCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(RouteBlock unused) => T.Write(Tables.Free, freeCount++, unused.Start);

    /// <summary>Makes a new block the route's draft. An earlier draft of it is set free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draft(int route, RouteBlock draft)
    {
        bool isInRange = Editor.Review(draft);
        IsInRange &= isInRange;
        Adopt(route, draft);
    }

    /// <summary>As <see cref="Draft"/>, for a block that has been reviewed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(int route, RouteBlock draft)
    {
        int old = Tables.Current[route];
        Book(old, -1);
        Book(draft.Start, 1);
        T.Write(Tables.Current, route, draft.Start);

        // Both lists are written and one grows, because a branch here is seldom predicted.
        int isFirstEdit = old == Tables.Accepted[route] ? 1 : 0;
        T.Write(Tables.Edited, editedCount, route);
        T.Write(Tables.Free, freeCount, old);
        editedCount += isFirstEdit;
        freeCount += 1 - isFirstEdit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteBlock Insert(int customer, int route, int slot)
    {
        RouteBlock draft = Editor.Insert(TakeBlock(), this[route], slot, customer);
        Draft(route, draft);
        return draft;
    }

    /// <summary>A copy with one more node, of a block that is no route's. That block is set free, and the copy is not reviewed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteBlock With(RouteBlock loose, int slot, int node)
    {
        RouteBlock longer = Editor.Insert(TakeBlock(), loose, slot, node);
        Release(loose);
        return longer;
    }

    /// <summary>As <see cref="With"/>, for a copy without the node at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteBlock Without(RouteBlock loose, int position)
    {
        RouteBlock shorter = Editor.Join(TakeBlock(), loose, position - 1, loose, position);
        Release(loose);
        return shorter;
    }

    /// <summary>Takes an unserved customer up, to be inserted or left out again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recall(int customer)
    {
        Totals.Missing -= Tables.Weight[customer];
        Totals.Cost -= Tables.Prize.Wide(customer);
        HighestRecalled = Branchless.Max(HighestRecalled, customer);
        T.Write(Tables.Changed, changedCount++, customer);
    }

    /// <summary>Leaves a customer unserved that was taken out or recalled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LeaveOut(int customer)
    {
        Totals.Missing += Tables.Weight[customer];
        Totals.Cost += Tables.Prize.Wide(customer);
        T.Write(Tables.Changed, changedCount++, ~customer);
    }

    /// <summary>Makes a missing customer weigh one more. It comes before the step's edits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountAbsence(int customer)
    {
        T.Write(Tables.Weight, customer, Tables.Weight[customer] + 1);
        Totals.Missing++;
        AcceptedTotals.Missing++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        while (editedCount > 0)
        {
            int route = Tables.Edited[--editedCount];
            RouteBlock draft = this[route];
            RouteBlock old = Accepted(route);
            NotePlaces(route, draft, old);
            Classify(route, draft);
            T.Write(Tables.Accepted, route, draft.Start);
            Release(old);
        }

        for (int index = 0; index < changedCount; index++)
            NoteChange(Tables.Changed[index]);
        changedCount = 0;
        HighestRecalled = -1;
        AcceptedTotals = Totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Discard()
    {
        while (editedCount > 0)
        {
            int route = Tables.Edited[--editedCount];
            T.Write(Tables.Free, freeCount++, Tables.Current[route]);
            T.Write(Tables.Current, route, Tables.Accepted[route]);
        }

        changedCount = 0;
        HighestRecalled = -1;
        Totals = AcceptedTotals;
        IsInRange = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int block, int sign)
    {
        Totals own = Editor.TotalsOf(block);
        Totals.Cost += sign * own.Cost;
        Totals.Overload += sign * own.Overload;
        Totals.Warp += sign * own.Warp;
        Totals.Vehicles += sign * own.Vehicles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Classify(int route, RouteBlock block)
    {
        int violations = Editor.Planes.Overload[block.Start] | Editor.Planes.Excess[block.Start];
        Tables.Empty.Put<T>(route, block.Slots == 1);
        Tables.Violating.Put<T>(route, violations != 0);
    }

    /// <summary>Only those of the customers that have moved. Most accepted steps have put all back as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void NotePlaces(int route, RouteBlock draft, RouteBlock old)
    {
        Ints nodes = Editor.Planes.Node;
        for (int first = 0; first < draft.Slots; first += Lanes.Count)
        {
            T before = T.Split(old.Slots - first, T.Load(nodes, old.Start + first), -1);
            int moved =
                T.BitsBelow(T.Indices, draft.Slots - first) & ~T.BitsEqual(T.Load(nodes, draft.Start + first), before);
            for (; moved != 0; moved &= moved - 1)
            {
                int position = first + BitOperations.TrailingZeroCount(moved);
                T.Write(Tables.Place, nodes[draft.Start + position], Places.Of(route, position));
            }
        }
    }

    /// <summary>A customer that was left out is listed as its complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void NoteChange(int change)
    {
        bool isLeftOut = change < 0;
        int customer = isLeftOut ? ~change : change;
        bool isMissing = isLeftOut && Tables.Weight[customer] > 0;
        if (isLeftOut)
            T.Write(Tables.Place, customer, Places.Unserved);
        Tables.Missing.Put<T>(customer, isMissing);
    }
}
