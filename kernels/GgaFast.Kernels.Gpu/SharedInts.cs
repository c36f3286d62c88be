using System.Runtime.CompilerServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// An arena in the shared memory of its group. Only the matrices and the lists of neighbours are read from global
/// memory, so it has a view of each, and both start at the same place of the task.
/// </summary>
internal readonly struct SharedInts(ArrayView<int> shared, ArrayView<int> global) : IDeviceInts<SharedInts>
{
    public bool IsOnDevice => true;

    public bool IsCopy => true;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => shared[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => shared[index] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SharedInts ArenaAt(ArrayView<int> task) => new(SharedMemory.GetDynamic<int>(), task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Constant(int index) => global[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SharedInts From(int offset) => new(shared.SubView(offset), global.SubView(offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(SharedInts target, int start, int count)
    {
        for (int index = start; index < start + count; index++)
            target[index] = this[index];
    }
}
