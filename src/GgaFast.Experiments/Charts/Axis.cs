namespace GgaFast.Experiments.Charts;

/// <summary>Round ticks that cover some values, mapped to the positions between two ends.</summary>
internal sealed class Axis(double[] values, double from, double to, bool logarithmic)
{
    /// <summary>A logarithmic axis draws smaller values here.</summary>
    private const double Floor = 0.01;

    private static readonly double[] RoundNumbers =
    [
        .. from power in Enumerable.Range(-4, 24) from digit in (int[])[1, 2, 5] select digit * Math.Pow(10, power),
    ];

    public double[] Ticks { get; } = ChooseTicks(values, logarithmic);

    public double this[double value] =>
        from + ((to - from) * (Scale(value) - Scale(Ticks[0])) / (Scale(Ticks[^1]) - Scale(Ticks[0])));

    /// <summary>The first tick of a logarithmic axis also stands for the values that are too small for it.</summary>
    public string Label(double tick)
    {
        bool holdsSmaller = logarithmic && tick == Ticks[0] && values.Any(value => value < Floor);
        return (holdsSmaller ? "\u2264 " : "") + NumberText.Of(tick);
    }

    private static double[] ChooseTicks(double[] values, bool logarithmic)
    {
        double least = values.DefaultIfEmpty(0).Min();
        double most = Math.Max(Floor, values.DefaultIfEmpty(1).Max());
        if (logarithmic)
        {
            int first = Array.FindLastIndex(RoundNumbers, tick => tick <= Math.Max(Floor, least));
            int last = Math.Max(first + 1, Array.FindIndex(RoundNumbers, tick => tick >= most));
            return RoundNumbers[first..(last + 1)];
        }

        least = Math.Min(0, least);
        double step = RoundNumbers.FirstOrDefault(tick => tick * 6 >= most - least, most);
        double start = Math.Floor(least / step);
        int intervals = (int)Math.Min(20, Math.Ceiling(most / step) - start);
        return [.. Enumerable.Range(0, intervals + 1).Select(tick => (start + tick) * step)];
    }

    private double Scale(double value) => logarithmic ? Math.Log(Math.Max(Floor, value)) : value;
}
