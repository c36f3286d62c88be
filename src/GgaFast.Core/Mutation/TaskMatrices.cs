using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>The matrices of one task on the host: distance and time, each also transposed, unless they coincide.</summary>
internal sealed class TaskMatrices(ScaledProblem problem, bool sharesMatrix)
{
    /// <summary>Working out so many arcs takes some thousandths of a second.</summary>
    private const int ArcsBetweenChecks = 200_000;

    private readonly IntBuffer buffer = new();
    private readonly List<int> nodesHeld = [];

    public bool SharesMatrix => sharesMatrix;

    public Ints Window => buffer.Window;

    private int TimeStart => sharesMatrix ? 0 : buffer.Length / 2;

    /// <summary>The integers that a task's matrices take.</summary>
    public long LengthFor(TaskNodes nodes)
    {
        int directions = problem.Arcs.IsMetric ? 1 : 2;
        int measures = sharesMatrix ? 1 : 2;
        return (long)nodes.All.Length * nodes.Stride * directions * measures;
    }

    /// <summary>Writes the matrices, unless they hold these nodes already. False if the deadline passed first.</summary>
    public bool TryLoad(TaskNodes nodes, Deadline deadline)
    {
        if (nodes.All.SequenceEqual(CollectionsMarshal.AsSpan(nodesHeld)))
            return true;

        nodesHeld.Clear();
        buffer.Resize(checked((int)LengthFor(nodes)));
        Write(nodes, buffer.Span, time: false, deadline);
        if (!sharesMatrix)
            Write(nodes, buffer.Span[TimeStart..], time: true, deadline);
        if (deadline.Passed)
            return false;
        nodesHeld.AddRange(nodes.All);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(TaskNodes nodes, Span<int> matrix, bool time, Deadline deadline)
    {
        int count = nodes.All.Length;
        int stride = nodes.Stride;
        int rowsAtOnce = 1 + (ArcsBetweenChecks / stride);
        for (int row = 0; row < count && !deadline.Passed; row += rowsAtOnce)
            problem.Arcs.Block(
                nodes.All.Slice(row, Math.Min(rowsAtOnce, count - row)),
                nodes.All,
                matrix[(row * stride)..],
                stride,
                time
            );
        if (problem.Arcs.IsMetric)
            return;
        for (int row = 0; row < count && (row % 64 != 0 || !deadline.Passed); row++)
        {
            for (int column = 0; column < count; column++)
                matrix[((count + row) * stride) + column] = matrix[(column * stride) + row];
        }
    }
}
