namespace GgaFast.Encoded.Units;

/// <summary>The longest distance and travel time that are real, where a matrix marks missing roads by huge ones; else null.</summary>
internal readonly record struct UsualArcs(double? LongestDistance, double? LongestTime);
