namespace GgaFast;

/// <summary>Why a run has ended. Later versions may add more.</summary>
public enum EndReason
{
    /// <summary>Its time was up.</summary>
    TimeLimit,

    /// <summary>It had made its <see cref="SolveOptions.Generations"/>.</summary>
    Generations,

    /// <summary>It had stopped gaining: for its <see cref="SolveOptions.Patience"/>, or for as long as a small problem repays.</summary>
    NoGain,

    /// <summary>The problem is so small that every plan was tried.</summary>
    Optimum,

    /// <summary>It was cancelled.</summary>
    Cancelled,
}

/// <summary>What a run did, and why it has ended.</summary>
public sealed class RunSummary
{
    internal RunSummary() { }

    /// <summary>Why it has ended.</summary>
    public EndReason Reason { get; internal init; }

    /// <summary>Its wall time.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Its generations, with those before a checkpoint.</summary>
    public long Generations { get; internal init; }

    /// <summary>The mutation steps made.</summary>
    public long Moves { get; internal init; }

    /// <summary>Those of the steps that were kept.</summary>
    public long AcceptedMoves { get; internal init; }

    /// <summary>Whether it went on from a checkpoint.</summary>
    public bool Resumed { get; internal init; }
}
