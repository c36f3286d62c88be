using System.Runtime.CompilerServices;
using GgaFast.Mutation;
using GgaFast.Routing.State;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// One group, of one warp, runs one task. Its first lane leads, and wherever a step has work to share, all lanes do it. All pass
/// the same barriers, because they leave each loop on the leader's word. docs/gpu.md says who writes what between them.
/// </summary>
internal static class MutationKernel
{
    /// <param name="memory">The arenas and matrices of all tasks.</param>
    /// <param name="places">Where each task is.</param>
    /// <param name="finished">Set for each task that needs no further launch.</param>
    /// <param name="steps">The most steps of this launch.</param>
    /// <param name="resumes">Zero in a task's first launch.</param>
    public static void Run<TMutation, TStart, TInts, TReduction>(
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        int steps,
        int resumes
    )
        where TMutation : struct, IMutation<TInts>
        where TStart : struct, IStepStart<TMutation, TInts>
        where TInts : struct, IDeviceInts<TInts>
        where TReduction : struct, IReduction
    {
        var team = new Team(new(SharedMemory.Allocate<long>(TeamMemory.Length)), Group.IdxX, Group.DimX);
        TaskPlace place = places[Grid.IdxX];
        ArrayView<int> stored = memory.SubView(place.Arena);
        TInts arena = default(TInts).ArenaAt(stored);

        // Between two steps the shadow equals the state, so it is made anew and never travels.
        int copied = arena.IsCopy ? new DeviceInts(stored).LengthBeforeShadow() : 0;
        for (int index = team.Lane; index < copied; index += team.Lanes)
            arena[index] = stored[index];
        default(TReduction).Prepare(team);
        Group.Barrier();

        TMutation mutation = default;
        mutation.Open(arena, arena.From(place.Matrices - place.Arena));
        Routes<TInts> routes = default(TStart).RoutesOf(ref mutation);
        Group.Barrier();

        if (team.IsLeader && resumes == 0)
            mutation.Start();
        Group.Barrier();

        KeepOrUndo(routes, team, touched: -1, keep: true);
        while (TakesStep(team, !mutation.Done && steps > 0))
        {
            default(TStart).Begin<TReduction>(ref mutation, team);
            ScanAndPlace<TMutation, TInts, TReduction>(ref mutation, team);
            if (team.IsLeader)
            {
                team.Memory[Notice.Keeps] = mutation.End() ? 1 : 0;
                team.Memory[Notice.Touched] = mutation.Touched;
            }

            bool keep = team.Hears(Notice.Keeps);
            KeepOrUndo(routes, team, team.Memory[Notice.Touched], keep);
            steps--;
        }

        if (team.IsLeader)
        {
            mutation.Suspend();
            finished[Grid.IdxX] = mutation.Done ? 1 : 0;
        }

        Group.Barrier();
        for (int index = team.Lane; index < copied; index += team.Lanes)
            stored[index] = arena[index];
    }

    /// <summary>Only the leader's word counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakesStep(Team team, bool word)
    {
        TeamMemory memory = team.Memory;
        if (team.IsLeader)
            memory[Notice.HasStep] = word ? 1 : 0;
        return team.Hears(Notice.HasStep);
    }

    /// <summary>The last round has no scan. PoCL 3.1 hangs if this loop is left between its barriers, so it is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScanAndPlace<TMutation, TInts, TReduction>(ref TMutation mutation, Team team)
        where TMutation : struct, IMutation<TInts>
        where TInts : struct, IDeviceInts<TInts>
        where TReduction : struct, IReduction
    {
        bool hasScan = false;
        long least = 0;
        do
        {
            if (team.IsLeader)
            {
                if (hasScan)
                    mutation.Place(least);
                PostScan<TMutation, TInts>(ref mutation, team.Memory);
            }

            hasScan = team.Hears(Notice.HasScan);
            long own = hasScan ? Scan<TMutation, TInts>(ref mutation, team) : 0;
            least = default(TReduction).Least(team, own);
        } while (hasScan);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PostScan<TMutation, TInts>(ref TMutation mutation, TeamMemory memory)
        where TMutation : struct, IMutation<TInts>
        where TInts : struct, IDeviceInts<TInts>
    {
        memory[Notice.HasScan] = mutation.NextScan(out long best) ? 1 : 0;
        memory[Notice.KeyToBeat] = best;
        memory[Notice.Customer] = mutation.Query.Customer;
        memory[Notice.Salt] = mutation.Query.Salt;
    }

    /// <summary>
    /// Neighbouring lanes look at neighbouring slots, so the device joins their reads. Each first skips to a slot that is worth
    /// judging, so that they judge theirs in step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Scan<TMutation, TInts>(ref TMutation mutation, Team team)
        where TMutation : struct, IMutation<TInts>
        where TInts : struct, IDeviceInts<TInts>
    {
        TeamMemory memory = team.Memory;
        mutation.Query = mutation.Query with
        {
            Customer = (int)memory[Notice.Customer],
            Salt = (int)memory[Notice.Salt],
        };
        long best = memory[Notice.KeyToBeat];
        int reach = mutation.Reach(best);
        for (int slot = team.Lane; slot < mutation.Candidates; slot += team.Lanes)
        {
            while (slot < mutation.Candidates && !mutation.IsWithin(slot, reach))
                slot += team.Lanes;
            if (slot < mutation.Candidates)
                best = Math.Min(best, mutation.Key(slot));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepOrUndo<TInts>(Routes<TInts> routes, Team team, long touched, bool keep)
        where TInts : struct, IDeviceInts<TInts>
    {
        for (int node = team.Lane; node <= routes.Unserved; node += team.Lanes)
            routes.KeepOrUndoNode(node, touched, keep);
    }
}
