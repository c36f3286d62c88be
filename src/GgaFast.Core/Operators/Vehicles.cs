using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators;

/// <summary>Counts vehicles, and hands the unused ones to tasks.</summary>
internal static class Vehicles
{
    public static void CountFree(ScaledProblem problem, PlanView plan, Span<int> free)
    {
        problem.Fleet.Counts.CopyTo(free);
        foreach (int kind in plan.Kinds)
            free[kind]--;
    }

    /// <summary>Deals free vehicles, kind by kind in turn, to tasks that each want some number. No two tasks get the same one.</summary>
    public static void Deal(
        Span<int> free,
        ReadOnlySpan<MutationTask> tasks,
        ReadOnlySpan<int> wanted,
        ref RandomStream random
    )
    {
        int kind = random.Below(free.Length);
        int firstTask = random.Below(tasks.Length);
        int rounds = 0;
        foreach (int count in wanted)
            rounds = Math.Max(rounds, count);
        for (int round = 0; round < rounds; round++)
        {
            for (int turn = 0; turn < tasks.Length; turn++, kind++)
            {
                int task = (turn + firstTask) % tasks.Length;
                if (!TakesPart(wanted[task], round, rounds))
                    continue;
                if (!free.ContainsAnyExcept(0))
                    return;
                kind = NextFreeKind(free, kind);
                free[kind]--;
                tasks[task].Input.AddSpareRoute(kind);
            }

            // A random shift keeps a task from getting the same kind in every round.
            kind += free.Length > 1 ? random.Below(2) : 0;
        }
    }

    /// <summary>Deals the reloads among the unserved to the tasks in turn.</summary>
    public static void DealReloads(ScaledProblem problem, ReadOnlySpan<int> unserved, ReadOnlySpan<MutationTask> tasks)
    {
        if (!problem.HasReloads || tasks.IsEmpty)
            return;
        int[] reloads = Array.FindAll(unserved.ToArray(), problem.IsReload);
        for (int task = 0; task < tasks.Length; task++)
            tasks[task].Input.Unserved.AddRange([.. reloads.Skip(task).Chunk(tasks.Length).Select(turn => turn[0])]);
    }

    /// <summary>A task that wants half as many takes part in every other round, so a small fleet is shared in proportion.</summary>
    private static bool TakesPart(long wanted, int round, int rounds) =>
        (round + 1) * wanted / rounds != round * wanted / rounds;

    private static int NextFreeKind(ReadOnlySpan<int> free, int from)
    {
        int kind = from % free.Length;
        while (free[kind] == 0)
            kind = (kind + 1) % free.Length;
        return kind;
    }
}
