using System.Runtime.CompilerServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>Brings the least of the lanes' keys to the leader. All lanes make every call.</summary>
internal interface IReduction
{
    /// <summary>Once, before a barrier.</summary>
    void Prepare(SwapTeam team);

    /// <summary>It meets the other lanes at least once. Only the leader's result is the least.</summary>
    long Least(SwapTeam team, long key);
}

/// <summary>For a group that is exactly one warp, whose lanes can read each other's registers.</summary>
internal readonly struct ShuffleReduction : IReduction
{
    public void Prepare(SwapTeam team) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Least(SwapTeam team, long key)
    {
        for (int distance = team.Lanes / 2; distance > 0; distance /= 2)
            key = Math.Min(key, Warp.ShuffleXor(key, distance));
        Group.Barrier();
        return key;
    }
}

/// <summary>For any group: eight lanes reduce four keys each, and then those eight are reduced.</summary>
internal readonly struct SharedReduction : IReduction
{
    private const int Folds = SwapTeamMemory.MostLanes / 4;

    /// <summary>A smaller group leaves some keys unwritten, and those must never be the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepare(SwapTeam team)
    {
        SwapTeamMemory memory = team.Memory;
        for (int other = team.Lane; other < SwapTeamMemory.MostLanes; other += team.Lanes)
        {
            memory[Answer.Key, other] = long.MaxValue;
            memory[Answer.Fold, other] = long.MaxValue;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Least(SwapTeam team, long key)
    {
        SwapTeamMemory memory = team.Memory;
        memory[Answer.Key, team.Lane] = key;
        Group.Barrier();

        if (team.Lane < Folds)
            memory[Answer.Fold, team.Lane] = LeastOfFour(memory, Answer.Key, first: 4 * team.Lane);
        Group.Barrier();

        return Math.Min(LeastOfFour(memory, Answer.Fold, first: 0), LeastOfFour(memory, Answer.Fold, first: 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long LeastOfFour(SwapTeamMemory memory, Answer answer, int first)
    {
        long ofFirstTwo = Math.Min(memory[answer, first], memory[answer, first + 1]);
        long ofLastTwo = Math.Min(memory[answer, first + 2], memory[answer, first + 3]);
        return Math.Min(ofFirstTwo, ofLastTwo);
    }
}
