using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>Writes tasks into the memory on which one mutation works, and reads their results. Each worker owns one.</summary>
internal interface ITaskLoader
{
    /// <summary>The memory of the task that was loaded last. It does not hold the matrices.</summary>
    IntBuffer Buffer { get; }

    TaskNodes Nodes { get; }

    /// <summary>Where in the buffer the task's nodes are listed, by their numbers in the whole problem.</summary>
    int NodesStart { get; }

    TaskMatrices Matrices { get; }

    void Load(MutationTask task);

    /// <summary>A device does this itself, from its own copy of the problem. False if the deadline passed first.</summary>
    bool TryLoadMatrices(Deadline deadline) => Matrices.TryLoad(Nodes, deadline);

    /// <summary>The memory may be that of any task that this loader has written, such as a device's copy.</summary>
    void ReadResult(Ints memory, MutationTask task);
}
