namespace GgaFast.Mutation;

/// <summary>Where the mutation of one problem is evaluated. Every back end gives the same result for the same task.</summary>
internal interface IBackend : IDisposable
{
    /// <summary>The threads of <see cref="ForEach"/>.</summary>
    int Workers { get; }

    /// <summary>Null if no device is ready and idle, or if the run must be repeatable.</summary>
    IdleDevice? Idle => null;

    /// <summary>Runs work on the host's threads. The action gets an item and the number of its worker.</summary>
    void ForEach(int count, Action<int, int> action);

    /// <summary>Runs the tasks. After the deadline each returns what it has, or fails if it has not begun.</summary>
    void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline);

    /// <summary>Does beforehand what the first tasks of this sort would wait for, such as compiling.</summary>
    void Prepare(bool swaps) { }

    /// <summary>How many tasks of this length would keep hardware busy that the usual number leaves idle; zero if there is none.</summary>
    int TasksToFill(int steps) => 0;
}
