using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>Where mutation is evaluated. Every back end gives the same result for the same task.</summary>
internal interface IBackend : IDisposable
{
    /// <summary>The threads of <see cref="ForEach"/>.</summary>
    int Workers { get; }

    /// <summary>Runs work on the host's threads. The action gets an item and the number of its worker.</summary>
    void ForEach(int count, Action<int, int> action);

    /// <summary>Runs the tasks. After the deadline each returns what it has, or fails if it has not begun.</summary>
    void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline);
}

/// <summary>Opens a back end for a problem, and says beforehand how much work it can do, so that the search can be sized.</summary>
internal interface IBackendSource
{
    /// <summary>How many tasks it runs at once.</summary>
    int Lanes { get; }

    /// <summary>A rough rate for one lane. The search measures the true one as it goes.</summary>
    double StepsPerSecond { get; }

    string Description { get; }

    IBackend Open(Tables.SearchTables tables);
}
