namespace GgaFast;

/// <summary>A moment at which traffic changes the speed. The factor holds until the next change, and is 1 before the first.</summary>
/// <param name="From">The time of the change. A vehicle that is on its way changes its speed then.</param>
/// <param name="Factor">What the speed is multiplied by: 0.5 is half as fast.</param>
public readonly record struct SpeedChange(double From, double Factor);
