namespace GgaFast;

/// <summary>The search after one generation. Costs are the search's own, good to about six digits.</summary>
public sealed class TraceRow
{
    internal TraceRow() { }

    /// <summary>The generations finished.</summary>
    public long Generation { get; internal init; }

    /// <summary>The wall time used.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The mutation steps made so far.</summary>
    public long Steps { get; internal init; }

    /// <summary>The stage that had the generation.</summary>
    public string Stage { get; internal init; } = "";

    /// <summary>The cost of the best plan.</summary>
    public double BestCost { get; internal init; }

    /// <summary>The mean cost of the individuals.</summary>
    public double MeanCost { get; internal init; }

    /// <summary>The routes of the best plan.</summary>
    public int Routes { get; internal init; }

    /// <summary>The required customers that the best plan leaves out, among those that can be served.</summary>
    public int Missing { get; internal init; }

    /// <summary>The individuals made so far.</summary>
    public int Individuals { get; internal init; }

    /// <summary>The mean temperature of the generation's tasks, as a cost. Null if none had one.</summary>
    public double? Temperature { get; internal init; }

    /// <summary>The price of a unit of the first load beyond a capacity. Null if no task could pay it.</summary>
    public double? OverloadPenalty { get; internal init; }

    /// <summary>The price of a unit of time beyond a window. Null if no task could pay it.</summary>
    public double? LatenessPenalty { get; internal init; }

    /// <summary>The share of their arcs in which two individuals differ, as the mean over all pairs; 0 for a single one.</summary>
    public double Diversity { get; internal init; }
}
