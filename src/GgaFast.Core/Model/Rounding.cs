namespace GgaFast;

/// <summary>How Euclidean arcs are rounded. Published results hold only under their own rounding.</summary>
public enum Rounding
{
    /// <summary>Not rounded.</summary>
    Exact,

    /// <summary>Truncated to one decimal, as in the DIMACS challenge.</summary>
    Dimacs,

    /// <summary>Rounded to the nearest integer.</summary>
    Round,

    /// <summary>Rounded to the nearest thousandth, as in PyVRP's instances.</summary>
    Thousandth,
}
