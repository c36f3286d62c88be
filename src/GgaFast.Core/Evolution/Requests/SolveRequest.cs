using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Evolution.Requests;

/// <summary>All that one solve is given. The library, the command, the service and each MPI rank hand the solver one of these.</summary>
internal sealed record SolveRequest(Problem Problem, SolveOptions Options)
{
    /// <summary>What was noted while the request was read. The plan's report begins with these.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How much of the time limit was spent before the solve, on starting and reading.</summary>
    public TimeSpan Spent { get; init; }

    /// <summary>The time limit is only a ceiling, so a small problem need not use it up.</summary>
    public bool EndsEarly { get; init; }

    /// <summary>Under MPI, rank 0's estimate: all ranks must size their populations alike, whatever their hardware.</summary>
    public WorkEstimate? Work { get; init; }

    /// <summary>By default the islands are all in this process.</summary>
    public ITransport? Transport { get; init; }
}
