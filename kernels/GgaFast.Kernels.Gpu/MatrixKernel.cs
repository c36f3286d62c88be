using GgaFast.Mutation;
using GgaFast.Routing.State;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// Cuts each task's matrices out of the problem's, which stay on the device; <see cref="TaskMatrices"/> is its twin.
/// Each value has one writer, and nothing written is read before the next launch, so it needs no barrier.
/// </summary>
internal static class MatrixKernel
{
    public static void Run(
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> distances,
        ArrayView<int> times,
        int nodes,
        int firstRow,
        int endRow
    )
    {
        TaskPlace place = places[Grid.IdxX];
        var arena = new DeviceInts(memory.SubView(place.Arena));
        var matrices = new DeviceInts(memory.SubView(place.Matrices));
        DeviceInts node = arena.Plane(TaskPlane.Node);
        int slots = arena.Read(Shape.Slots);
        int stride = arena.Read(Shape.Stride);
        int transposed = arena.Read(Shape.IsMetric) != 0 ? 0 : slots * stride;
        int timeStart = arena.Read(Shape.SharesMatrix) != 0 ? 0 : (slots * stride) + transposed;
        for (int column = Group.IdxX; column < slots; column += Group.DimX)
        {
            for (int row = firstRow; row < slots && row < endRow; row++)
            {
                int forth = (node[row] * nodes) + node[column];
                int back = (node[column] * nodes) + node[row];
                int entry = (row * stride) + column;
                matrices[entry] = distances[forth];
                if (timeStart != 0)
                    matrices[timeStart + entry] = times[forth];
                if (transposed == 0)
                    continue;
                matrices[transposed + entry] = distances[back];
                matrices[timeStart + transposed + entry] = times[back];
            }
        }
    }
}
