using System.Runtime.CompilerServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>The entries of the team's memory that the leader writes for all lanes.</summary>
internal enum Notice
{
    HasStep,
    HasScan,
    KeyToBeat,
    Touched,
    Keeps,

    Customer,
    End,
}

/// <summary>The entries of the team's memory that each lane has for itself.</summary>
internal enum Answer
{
    Key,

    /// <summary>The least of some lanes' keys.</summary>
    Fold,
    End,
}

/// <summary>The shared memory through which the leader of a warp tells its lanes what to do, and they answer.</summary>
internal readonly struct SwapTeamMemory(ArrayView<long> shared)
{
    public const int MostLanes = 32;
    public const int Length = (int)Notice.End + ((int)Answer.End * MostLanes);
    public const int Bytes = Length * sizeof(long);

    public long this[Notice notice]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => shared[(int)notice];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => shared[(int)notice] = value;
    }

    public long this[Answer answer, int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => shared[(int)Notice.End + ((int)answer * MostLanes) + lane];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => shared[(int)Notice.End + ((int)answer * MostLanes) + lane] = value;
    }
}
