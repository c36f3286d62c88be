using GgaFast.Encoded;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>The soft windows, by node.</summary>
internal sealed class Deadlines(ScaledProblem problem)
{
    public int[] LateAfter { get; } =
        problem.ForEachNode(
            customer => customer.HasSoftWindow ? Scaled(customer.LateAfter, problem.Scales) : Scales.Unreachable,
            _ => Scales.Unreachable
        );

    /// <summary>The cost of each step of lateness, as one of the <see cref="Scales"/>' rates.</summary>
    public long[] Rates { get; } =
        problem.ForEachNode(
            customer => customer.HasSoftWindow ? problem.Scales.RateOfTime(customer.CostPerLateness) : 0,
            _ => 0
        );

    /// <summary>A stop may be late before any vehicle is out.</summary>
    private static int Scaled(double time, Scales scales) =>
        time >= scales.Origin
            ? scales.Latest(time)
            : -Math.Min(scales.Time.Up(scales.Origin - time), Scales.LatestTime);
}
