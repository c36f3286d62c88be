using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>The problem's nodes that a task works on, in the task's order: its customers, and then its depot nodes.</summary>
internal readonly ref struct TaskNodes(ReadOnlySpan<int> nodes, int customers, int stride)
{
    public ReadOnlySpan<int> All { get; } = nodes;

    public int Customers { get; } = customers;

    public int Stride { get; } = stride;

    public ReadOnlySpan<int> Depots => All[Customers..];

    /// <summary>The different values that an array over the problem's nodes has at the task's depot nodes.</summary>
    public List<int> DistinctAtDepots(int[] values)
    {
        List<int> distinct = [];
        foreach (int depot in Depots)
        {
            if (!distinct.Contains(values[depot]))
                distinct.Add(values[depot]);
        }

        return distinct;
    }

    /// <summary>Writes for each depot node where its table begins, if each of those values has a table of one length.</summary>
    public void WriteTableStarts(int[] values, int tableLength, Ints column)
    {
        List<int> distinct = DistinctAtDepots(values);
        for (int depot = Customers; depot < All.Length; depot++)
            column[depot] = distinct.IndexOf(values[All[depot]]) * tableLength;
    }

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
