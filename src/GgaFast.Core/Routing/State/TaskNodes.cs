using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>The problem's nodes that a task works on, in the task's order: its customers, and then its depot nodes.</summary>
internal readonly ref struct TaskNodes(ReadOnlySpan<int> nodes, int customers, int stride)
{
    public ReadOnlySpan<int> All { get; } = nodes;

    public int Customers { get; } = customers;

    public int Stride { get; } = stride;

    /// <summary>Fills a plane from an array over the problem's nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int[] values, Ints plane)
    {
        for (int local = 0; local < All.Length; local++)
            plane[local] = values[All[local]];
    }

    /// <summary>Each value takes two integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(long[] values, Ints plane)
    {
        for (int local = 0; local < All.Length; local++)
            plane.SetWide(local, values[All[local]]);
    }
}
