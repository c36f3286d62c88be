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
internal readonly struct RuinStart<TInts, TRules> : IStepStart<RuinAndRecreate<TInts, TRules>, TInts>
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
            DrawStrings(ref mutation, team.Memory);
        Group.Barrier();

        CutStrings(ref mutation, team);
        Group.Barrier();

        if (team.IsLeader)
        {
            BookCuts(ref mutation, team);
            DrawTails(ref mutation, team.Memory);
        }

        long ownPartner = team.Hears(Notice.SeeksPartner) ? CheapestPartner(ref mutation, team) : 0;
        long partner = default(TReduction).Least(team, ownPartner);
        if (team.IsLeader)
        {
            ExchangeTails(ref mutation, team.Memory, SlotKey.Slot(partner));
            DrawSorting(ref mutation, team.Memory);
        }

        Group.Barrier();

        WriteSortKeys(ref mutation, team);
        Group.Barrier();

        Rank(ref mutation, team);
        Group.Barrier();
    }

    /// <summary>The step's prices go out with its strings, and hold for all that follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawStrings(ref RuinAndRecreate<TInts, TRules> mutation, TeamMemory memory)
    {
        int seed = mutation.BeginRuin();
        ScanQuery query = mutation.Query;
        memory[Notice.Seed] = seed;
        memory[Notice.Strings] = mutation.CutCount;
        memory[Notice.OverloadPenalty] = query.OverloadPenalty;
        memory[Notice.WarpPenalty] = query.WarpPenalty;
        memory[Notice.Fee] = query.Fee;
        memory[Notice.Toll] = query.Toll;
    }

    /// <summary>The leader's totals are the task's. Each other lane counts its own from zero, and answers with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CutStrings(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        TeamMemory memory = team.Memory;
        mutation.Query = new()
        {
            OverloadPenalty = memory[Notice.OverloadPenalty],
            WarpPenalty = memory[Notice.WarpPenalty],
            Fee = memory[Notice.Fee],
            Toll = memory[Notice.Toll],
        };
        if (!team.IsLeader)
        {
            mutation.Routes.Totals = default;
            mutation.Routes.Touched = 0;
        }

        int strings = (int)memory[Notice.Strings];
        for (int index = team.Lane; index < strings; index += team.Lanes)
            mutation.TakeOutNoted(index);
        if (team.IsLeader || team.Lane >= strings)
            return;

        memory[Answer.Cost, team.Lane] = mutation.Routes.Totals.Cost;
        memory[Answer.Overload, team.Lane] = mutation.Routes.Totals.Overload;
        memory[Answer.Warp, team.Lane] = mutation.Routes.Totals.Warp;
        memory[Answer.Vehicles, team.Lane] = mutation.Routes.Totals.Vehicles;
        memory[Answer.Touched, team.Lane] = mutation.Routes.Touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BookCuts(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        TeamMemory memory = team.Memory;
        int answering = Math.Min(mutation.CutCount, team.Lanes);
        for (int lane = 1; lane < answering; lane++)
        {
            mutation.Routes.Totals.Cost += memory[Answer.Cost, lane];
            mutation.Routes.Totals.Overload += memory[Answer.Overload, lane];
            mutation.Routes.Totals.Warp += memory[Answer.Warp, lane];
            mutation.Routes.Totals.Vehicles += memory[Answer.Vehicles, lane];
            mutation.Routes.Touched |= memory[Answer.Touched, lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawTails(ref RuinAndRecreate<TInts, TRules> mutation, TeamMemory memory)
    {
        TailExchange tails = mutation.DrawTails();
        memory[Notice.SeeksPartner] = tails.SeeksPartner ? 1 : 0;
        memory[Notice.TailSlot] = tails.Slot;
        memory[Notice.TailPartner] = tails.Partner;
        memory[Notice.TailRouteEnd] = tails.RouteEnd;
        memory[Notice.TailTurns] = tails.Turns ? 1 : 0;
        if (tails.SeeksPartner)
            memory[Notice.KeyToBeat] = mutation.PartnerToBeat;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long CheapestPartner(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        TeamMemory memory = team.Memory;
        var tails = new TailExchange
        {
            Slot = (int)memory[Notice.TailSlot],
            Partner = (int)memory[Notice.TailPartner],
            RouteEnd = (int)memory[Notice.TailRouteEnd],
            Turns = memory[Notice.TailTurns] != 0,
        };
        int seed = (int)memory[Notice.Seed];
        return mutation.CheapestPartner(tails, seed, memory[Notice.KeyToBeat], team.Lane, team.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ExchangeTails(ref RuinAndRecreate<TInts, TRules> mutation, TeamMemory memory, int found)
    {
        int partner = memory[Notice.SeeksPartner] != 0 ? found : (int)memory[Notice.TailPartner];
        mutation.ExchangeTails((int)memory[Notice.TailSlot], partner, memory[Notice.TailTurns] != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawSorting(ref RuinAndRecreate<TInts, TRules> mutation, TeamMemory memory)
    {
        Sorting sorting = mutation.DrawSorting();
        memory[Notice.Removed] = mutation.RemovedCount;
        memory[Notice.SortOrder] = (int)sorting.Order;
        memory[Notice.SortDirection] = sorting.Direction;
        memory[Notice.SortRequiredFirst] = sorting.RequiredFirst ? 1 : 0;
        memory[Notice.SortByWeight] = sorting.ByWeight ? 1 : 0;
        memory[Notice.SortNoise] = (long)sorting.Noise.Key;
    }

    /// <summary>The cuts are no longer needed, so their plane holds the customers while they are ranked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteSortKeys(ref RuinAndRecreate<TInts, TRules> mutation, Team team)
    {
        TeamMemory memory = team.Memory;
        TInts keys = mutation.Routes.Arena.Plane(TaskPlane.QueueKeys);
        TInts unsorted = mutation.Routes.Arena.Plane(TaskPlane.Cuts);
        var sorting = new Sorting
        {
            Order = (InsertionOrder)(int)memory[Notice.SortOrder],
            Direction = (int)memory[Notice.SortDirection],
            RequiredFirst = memory[Notice.SortRequiredFirst] != 0,
            Noise = new((ulong)memory[Notice.SortNoise]),
        };
        int count = (int)memory[Notice.Removed];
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
        bool byWeight = team.Memory[Notice.SortByWeight] != 0;
        int count = (int)team.Memory[Notice.Removed];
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
