using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>Where a device keeps a task's arena while it runs.</summary>
internal interface IDeviceInts<TSelf> : IInts<TSelf>
    where TSelf : struct, IDeviceInts<TSelf>
{
    /// <summary>Whether the arena must be copied in before the first step, and out after the last.</summary>
    bool IsCopy { get; }

    /// <summary>The arena of the task whose memory starts with this view.</summary>
    TSelf ArenaAt(ArrayView<int> task);
}

/// <summary>Integers in a device's global memory.</summary>
internal readonly struct DeviceInts(ArrayView<int> memory) : IDeviceInts<DeviceInts>
{
    public bool IsOnDevice => true;

    public bool IsCopy => false;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => memory[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => memory[index] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DeviceInts ArenaAt(ArrayView<int> task) => new(task);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Constant(int index) => memory[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DeviceInts From(int offset) => new(memory.SubView(offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(DeviceInts target, int start, int count)
    {
        for (int index = start; index < start + count; index++)
            target[index] = this[index];
    }
}

/// <summary>Where one task's arena and matrices start in the device's working memory.</summary>
internal readonly record struct TaskPlace(int Arena, int Matrices);
