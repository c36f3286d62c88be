namespace GgaFast;

/// <summary>A place on a plane, or on the Earth.</summary>
/// <param name="X">The first coordinate, or the longitude in degrees.</param>
/// <param name="Y">The second coordinate, or the latitude in degrees.</param>
public readonly record struct Point(double X, double Y);
