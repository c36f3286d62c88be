using GgaFast.Mutation;
using GgaFast.Routing;

namespace GgaFast;

/// <summary>Hardware on which mutation runs. The package GgaFast.Gpu opens a GPU as one.</summary>
public abstract class Processor
{
    internal Processor() { }

    /// <summary>The hardware's name, and how much of it is used.</summary>
    public abstract string Description { get; }

    /// <summary>How many tasks it runs at once.</summary>
    internal abstract int TasksAtOnce { get; }

    /// <summary>A rough rate for one task, by which the search is sized. It measures the true one as it goes.</summary>
    internal abstract double StepsPerSecond { get; }

    /// <summary>A back end for one solve, with this many threads on the host.</summary>
    internal abstract IBackend OpenBackend(SearchProblem problem, int threads);
}
