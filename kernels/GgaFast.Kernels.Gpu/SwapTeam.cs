using System.Runtime.CompilerServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>The lanes that run one task, as one of them sees them.</summary>
internal readonly struct SwapTeam(SwapTeamMemory memory, int lane, int lanes)
{
    public readonly SwapTeamMemory Memory = memory;
    public readonly int Lane = lane;
    public readonly int Lanes = lanes;

    /// <summary>The leader holds the step's state, and makes its random draws. The other lanes' copies of that state go stale.</summary>
    public bool IsLeader => Lane == 0;

    /// <summary>Waits for the leader, and reads what it has decided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hears(Notice notice)
    {
        Group.Barrier();
        return Memory[notice] != 0;
    }
}
