using System.Runtime.CompilerServices;
using GgaFast.Mutation;
using GgaFast.Routing.State;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// One group runs the paper's swaps on one task. Its first thread leads, and all share the scans. All pass the same barriers, because
/// they leave each loop on the leader's word. docs/gpu.md says who writes what between them.
/// </summary>
internal static class SwapKernel
{
    /// <inheritdoc cref="StepKernel.Run"/>
    public static void Run<TRules, TReduction>(
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        Round round
    )
        where TRules : struct, ILinkedRules<DeviceInts>
        where TReduction : struct, IReduction
    {
        var team = new SwapTeam(new(SharedMemory.Allocate<long>(SwapTeamMemory.Length)), Group.IdxX, Group.DimX);
        TaskPlace place = places[Grid.IdxX];
        default(TReduction).Prepare(team);
        SwapMutation<DeviceInts, TRules> mutation = default;
        mutation.Open(new(memory.SubView(place.Memory)), new(memory.SubView(place.Matrices)));
        Routes<DeviceInts> routes = mutation.Routes;
        Group.Barrier();

        if (team.IsLeader && round.Resumes == 0)
            mutation.Start();
        Group.Barrier();

        KeepOrUndo(routes, team, touched: -1, keep: true);
        for (int steps = round.Steps; TakesStep(team, !mutation.Done && steps > 0); steps--)
        {
            // A step opens with a few exchanges, each of which depends on the last.
            if (team.IsLeader)
                mutation.Begin();
            ScanAndPlace<TRules, TReduction>(ref mutation, team);
            if (team.IsLeader)
            {
                team.Memory[Notice.Keeps] = mutation.End() ? 1 : 0;
                team.Memory[Notice.Touched] = mutation.Touched;
            }

            bool keep = team.Hears(Notice.Keeps);
            KeepOrUndo(routes, team, team.Memory[Notice.Touched], keep);
        }

        if (team.IsLeader)
        {
            mutation.Suspend();
            finished[Grid.IdxX] = mutation.Done ? 1 : 0;
        }
    }

    /// <summary>Only the leader's word counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakesStep(SwapTeam team, bool word)
    {
        SwapTeamMemory memory = team.Memory;
        if (team.IsLeader)
            memory[Notice.HasStep] = word ? 1 : 0;
        return team.Hears(Notice.HasStep);
    }

    /// <summary>The last round has no scan. PoCL 3.1 hangs if this loop is left between its barriers, so it is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScanAndPlace<TRules, TReduction>(ref SwapMutation<DeviceInts, TRules> mutation, SwapTeam team)
        where TRules : struct, ILinkedRules<DeviceInts>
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
                PostScan<TRules>(ref mutation, team.Memory);
            }

            hasScan = team.Hears(Notice.HasScan);
            long own = hasScan ? Scan<TRules>(ref mutation, team) : 0;
            least = default(TReduction).Least(team, own);
        } while (hasScan);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PostScan<TRules>(ref SwapMutation<DeviceInts, TRules> mutation, SwapTeamMemory memory)
        where TRules : struct, ILinkedRules<DeviceInts>
    {
        memory[Notice.HasScan] = mutation.NextScan(out long best) ? 1 : 0;
        memory[Notice.KeyToBeat] = best;
        memory[Notice.Customer] = mutation.Candidate;
    }

    /// <summary>
    /// Neighbouring lanes look at neighbouring slots, so the device joins their reads. Each first skips to a slot that is worth
    /// judging, so that they judge theirs in step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Scan<TRules>(ref SwapMutation<DeviceInts, TRules> mutation, SwapTeam team)
        where TRules : struct, ILinkedRules<DeviceInts>
    {
        SwapTeamMemory memory = team.Memory;
        mutation.Candidate = (int)memory[Notice.Customer];
        long best = memory[Notice.KeyToBeat];
        for (int slot = team.Lane; slot < mutation.Candidates; slot += team.Lanes)
        {
            while (slot < mutation.Candidates && !mutation.Admits(slot))
                slot += team.Lanes;
            if (slot < mutation.Candidates)
                best = Math.Min(best, mutation.Key(slot));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepOrUndo(Routes<DeviceInts> routes, SwapTeam team, long touched, bool keep)
    {
        for (int node = team.Lane; node <= routes.Unserved; node += team.Lanes)
            routes.KeepOrUndoNode(node, touched, keep);
    }
}
