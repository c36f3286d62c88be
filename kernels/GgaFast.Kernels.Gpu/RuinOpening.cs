using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Routing.State;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// A ruin by a team. The leader makes the random draws, in the CPU's order. The lanes take out a string each and pass on the times
/// of its route, price a partner each for the exchange of tails, and rank a removed customer each.
/// </summary>
internal readonly struct RuinOpening<TInts, TRules> : IOpening<RuinAndRecreate<TInts, TRules>, TInts>
    where TInts : struct, IInts<TInts>
    where TRules : struct, ITaskRules<TInts>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Routes<TInts> RoutesOf(ref RuinAndRecreate<TInts, TRules> mutation) => mutation.Routes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin<TReduction>(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
        where TReduction : struct, IReduction
    {
        if (team.IsLeader)
            DrawStrings(ref mutation, team.Board);
        Group.Barrier();

        CutStrings(ref mutation, team);
        Group.Barrier();

        if (team.IsLeader)
        {
            BookCuts(ref mutation, team);
            DrawTails(ref mutation, team.Board);
        }

        long ownPartner = team.Hears(Notice.SeeksPartner) ? CheapestPartner(ref mutation, team) : 0;
        long partner = default(TReduction).Least(team, ownPartner);
        if (team.IsLeader)
        {
            ExchangeTails(ref mutation, team.Board, SlotKey.Slot(partner));
            DrawSorting(ref mutation, team.Board);
        }

        Group.Barrier();

        WriteSortKeys(ref mutation, team);
        Group.Barrier();

        Rank(ref mutation, team);
        Group.Barrier();
    }

    /// <summary>The step's prices go out with its strings, and hold for all that follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawStrings(ref RuinAndRecreate<TInts, TRules> mutation, Board board)
    {
        int seed = mutation.BeginRuin();
        ScanQuery query = mutation.Query;
        board[Notice.Seed] = seed;
        board[Notice.Strings] = mutation.CutCount;
        board[Notice.OverloadPenalty] = query.OverloadPenalty;
        board[Notice.WarpPenalty] = query.WarpPenalty;
        board[Notice.Fee] = query.Fee;
        board[Notice.Toll] = query.Toll;
    }

    /// <summary>The leader's totals are the task's. Each other lane counts its own from zero, and answers with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CutStrings(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        Board board = team.Board;
        mutation.Query = new()
        {
            OverloadPenalty = board[Notice.OverloadPenalty],
            WarpPenalty = board[Notice.WarpPenalty],
            Fee = board[Notice.Fee],
            Toll = board[Notice.Toll],
        };
        if (!team.IsLeader)
        {
            mutation.Routes.Totals = default;
            mutation.Routes.Touched = 0;
        }

        int strings = (int)board[Notice.Strings];
        for (int index = team.Lane; index < strings; index += team.Lanes)
            mutation.TakeOutNoted(index);
        if (team.IsLeader || team.Lane >= strings)
            return;

        board[Answer.Cost, team.Lane] = mutation.Routes.Totals.Cost;
        board[Answer.Overload, team.Lane] = mutation.Routes.Totals.Overload;
        board[Answer.Warp, team.Lane] = mutation.Routes.Totals.Warp;
        board[Answer.Vehicles, team.Lane] = mutation.Routes.Totals.Vehicles;
        board[Answer.Touched, team.Lane] = mutation.Routes.Touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BookCuts(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        Board board = team.Board;
        int answering = Math.Min(mutation.CutCount, team.Lanes);
        for (int lane = 1; lane < answering; lane++)
        {
            mutation.Routes.Totals.Cost += board[Answer.Cost, lane];
            mutation.Routes.Totals.Overload += board[Answer.Overload, lane];
            mutation.Routes.Totals.Warp += board[Answer.Warp, lane];
            mutation.Routes.Totals.Vehicles += board[Answer.Vehicles, lane];
            mutation.Routes.Touched |= board[Answer.Touched, lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawTails(ref RuinAndRecreate<TInts, TRules> mutation, Board board)
    {
        TailExchange tails = mutation.DrawTails();
        board[Notice.SeeksPartner] = tails.SeeksPartner ? 1 : 0;
        board[Notice.TailSlot] = tails.Slot;
        board[Notice.TailPartner] = tails.Partner;
        board[Notice.TailRouteEnd] = tails.RouteEnd;
        board[Notice.TailTurns] = tails.Turns ? 1 : 0;
        if (tails.SeeksPartner)
            board[Notice.KeyToBeat] = mutation.PartnerToBeat;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long CheapestPartner(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        Board board = team.Board;
        var tails = new TailExchange
        {
            Slot = (int)board[Notice.TailSlot],
            Partner = (int)board[Notice.TailPartner],
            RouteEnd = (int)board[Notice.TailRouteEnd],
            Turns = board[Notice.TailTurns] != 0,
        };
        int seed = (int)board[Notice.Seed];
        return mutation.CheapestPartner(tails, seed, board[Notice.KeyToBeat], team.Lane, team.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ExchangeTails(ref RuinAndRecreate<TInts, TRules> mutation, Board board, int found)
    {
        int partner = board[Notice.SeeksPartner] != 0 ? found : (int)board[Notice.TailPartner];
        mutation.ExchangeTails((int)board[Notice.TailSlot], partner, board[Notice.TailTurns] != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawSorting(ref RuinAndRecreate<TInts, TRules> mutation, Board board)
    {
        Sorting sorting = mutation.DrawSorting();
        board[Notice.Removed] = mutation.RemovedCount;
        board[Notice.SortOrder] = (int)sorting.Order;
        board[Notice.SortDirection] = sorting.Direction;
        board[Notice.SortRequiredFirst] = sorting.RequiredFirst ? 1 : 0;
        board[Notice.SortByWeight] = sorting.ByWeight ? 1 : 0;
        board[Notice.SortNoise] = (long)sorting.Noise.Key;
    }

    /// <summary>The cuts are no longer needed, so their plane holds the customers while they are ranked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteSortKeys(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        Board board = team.Board;
        TInts keys = mutation.Routes.Arena.Plane(TaskPlane.QueueKeys);
        TInts unsorted = mutation.Routes.Arena.Plane(TaskPlane.Cuts);
        var sorting = new Sorting
        {
            Order = (InsertionOrder)(int)board[Notice.SortOrder],
            Direction = (int)board[Notice.SortDirection],
            RequiredFirst = board[Notice.SortRequiredFirst] != 0,
            Noise = new((ulong)board[Notice.SortNoise]),
        };
        int count = (int)board[Notice.Removed];
        for (int place = team.Lane; place < count; place += team.Lanes)
        {
            int customer = mutation.Removed[place];
            unsorted[place] = customer;
            keys[place] = mutation.SortKey(sorting, customer, place);
        }
    }

    /// <summary>A customer's place is the number of those whom it outranks, and of its equals who were removed before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        TInts keys = mutation.Routes.Arena.Plane(TaskPlane.QueueKeys);
        TInts unsorted = mutation.Routes.Arena.Plane(TaskPlane.Cuts);
        TInts sorted = mutation.Removed;
        bool byWeight = team.Board[Notice.SortByWeight] != 0;
        int count = (int)team.Board[Notice.Removed];
        for (int own = team.Lane; own < count; own += team.Lanes)
        {
            int customer = unsorted[own];
            int key = keys[own];
            int place = 0;
            for (int other = 0; other < count; other++)
            {
                int keyWithTie = other < own ? key + 1 : key;
                place += mutation.Outranks(byWeight, customer, keyWithTie, unsorted[other], keys[other]) ? 1 : 0;
            }

            sorted[place] = customer;
        }
    }
}
