namespace GgaFast;

/// <summary>The operators of the genetic algorithm.</summary>
public enum Algorithm
{
    /// <summary>Ruin and recreate, with route and edge crossovers.</summary>
    Fast,

    /// <summary>Those of Cruz-Chávez et al. (2019), as published.</summary>
    Paper,
}
