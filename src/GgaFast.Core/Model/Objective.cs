namespace GgaFast;

/// <summary>What makes one plan better than another, once both serve the same required customers.</summary>
public enum Objective
{
    /// <summary>The least cost, which is the distance unless the vehicle types or prizes say otherwise.</summary>
    Distance,

    /// <summary>The fewest vehicles, and then the least cost.</summary>
    Fleet,
}
