using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>Integers in a device's global memory, for the linked routes of the paper's swaps.</summary>
internal readonly struct DeviceInts(ArrayView<int> memory) : IInts<DeviceInts>
{
    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => memory[index] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DeviceInts From(int offset) => new(memory.SubView(offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(DeviceInts target, int start, int count)
    {
        for (int index = start; index < start + count; index++)
            target[index] = this[index];
    }
}
