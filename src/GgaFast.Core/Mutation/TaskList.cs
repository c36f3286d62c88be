using System.Collections;
using System.Runtime.InteropServices;

namespace GgaFast.Mutation;

/// <summary>The tasks of one generation. Their buffers live on to the next.</summary>
internal sealed class TaskList : IReadOnlyList<MutationTask>
{
    private readonly List<MutationTask> pool = [];

    public int Count { get; private set; }

    public MutationTask this[int index] => pool[index];

    public ReadOnlySpan<MutationTask> From(int first) => CollectionsMarshal.AsSpan(pool)[first..Count];

    public void Clear() => Count = 0;

    public MutationTask Add(int individual)
    {
        if (Count == pool.Count)
            pool.Add(new());
        MutationTask task = pool[Count++];
        task.Reset();
        task.Individual = individual;
        return task;
    }

    public IEnumerator<MutationTask> GetEnumerator() => pool.Take(Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
