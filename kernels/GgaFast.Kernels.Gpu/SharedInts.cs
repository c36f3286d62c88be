using System.Runtime.CompilerServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// An arena in the shared memory of its group. Only the matrices and the lists of neighbours are read from global
/// memory.
/// </summary>
internal readonly struct SharedInts(ArrayView<int> task, int first) : IDeviceInts<SharedInts>
{
    public bool IsCopy => true;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SharedMemory.GetDynamic<int>()[first + index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => SharedMemory.GetDynamic<int>()[first + index] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SharedInts ArenaAt(ArrayView<int> task) => new(task, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Constant(int index) => task[first + index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SharedInts From(int offset) => new(task, first + offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(SharedInts target, int start, int count, int lane, int lanes)
    {
        for (int index = start + lane; index < start + count; index += lanes)
            target[index] = this[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LowestBit(long bits) => IntrinsicMath.PopCount((bits & -bits) - 1);
}
