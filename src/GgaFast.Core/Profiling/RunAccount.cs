using System.Collections.ObjectModel;

namespace GgaFast.Profiling;

/// <summary>What a run tells of itself beside its plan.</summary>
internal sealed record RunAccount(
    IReadOnlyList<string> Notes,
    IReadOnlyDictionary<string, double> Parameters,
    IReadOnlyList<ProfileRow> Profile,
    IReadOnlyList<TraceRow> Trace
)
{
    public RunSummary? Summary { get; init; }

    /// <summary>That of a plan that no search has made.</summary>
    public static RunAccount None { get; } = new([], ReadOnlyDictionary<string, double>.Empty, [], []);
}
