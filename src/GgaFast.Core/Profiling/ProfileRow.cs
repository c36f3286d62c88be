namespace GgaFast;

/// <summary>What one stage or one operator of the search took and earned. A stage's figures include those of its operators.</summary>
public sealed class ProfileRow
{
    internal ProfileRow() { }

    /// <summary>Its name. That of a stage begins with "stage.".</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The generations of a stage, or the plans, children or tasks of an operator.</summary>
    public long Calls { get; internal init; }

    /// <summary>The wall time. A crossover's includes the repair of its children.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The share that was kept: of the steps, for a stage or a mutation, and else of the calls. Null if it tried none.</summary>
    public double? Accepted { get; internal init; }

    /// <summary>The cost that it took off the best plan, for a stage, or off the plans that it changed. Null if it changes none.</summary>
    public double? Gain { get; internal init; }
}
