using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Planes;

/// <summary>The distances, times or costs between a task's nodes, by rows and by columns.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ArcMatrix(Ints rows, Ints columns, int stride)
{
    public readonly Ints Rows = rows;
    public readonly int Stride = stride;
    private readonly Ints columns = columns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int from, int to) => Rows[(from * Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints From(int node) => Rows.From(node * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints To(int node) => columns.From(node * Stride);

    /// <summary>The matrix that lies so many integers further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArcMatrix At(int offset) => new(Rows.From(offset), columns.From(offset), Stride);

    /// <summary>On the host. The function takes the problem's numbers of two nodes. A single route's nodes are in its order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(TaskNodes nodes, Func<int, int, int> arc)
    {
        ReadOnlySpan<int> all = nodes.All;
        for (int to = 0; to < all.Length; to++)
        {
            if (Stride == 0)
                Rows[to] = arc(to == 0 ? all[^1] : all[to - 1], all[to]);
            for (int from = 0; Stride > 0 && from < all.Length; from++)
                Rows[(from * Stride) + to] = columns[(to * Stride) + from] = arc(all[from], all[to]);
        }
    }
}
