using GgaFast.Mutation;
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
        Cutting cutting
    )
    {
        TaskPlace place = places[Grid.IdxX];
        ArrayView<int> matrices = memory.SubView(place.Matrices);
        ArrayView<int> node = memory.SubView(place.NodeList);
        int transposed = cutting.HasTransposes * place.Nodes * place.Stride;
        int timeStart = cutting.HasTimes * ((place.Nodes * place.Stride) + transposed);
        for (int column = Group.IdxX; column < place.Nodes; column += Group.DimX)
        {
            for (int row = cutting.FirstRow; row < place.Nodes && row < cutting.EndRow; row++)
            {
                int forth = (node[row] * cutting.ProblemNodes) + node[column];
                int back = (node[column] * cutting.ProblemNodes) + node[row];
                int entry = (row * place.Stride) + column;
                matrices[entry] = distances[forth];
                if (timeStart != 0)
                    matrices[timeStart + entry] = times[forth];
                if (transposed == 0)
                    continue;
                matrices[transposed + entry] = distances[back];
                if (timeStart != 0)
                    matrices[timeStart + transposed + entry] = times[back];
            }
        }
    }
}
