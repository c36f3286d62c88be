using GgaFast.Experiments.Charts;

namespace GgaFast.Experiments.Campaigns;

/// <summary>When the runs of some methods first came within a gap.</summary>
/// <param name="target">The gap, in percent.</param>
/// <param name="methods">Each with the seconds of each run; null for a run that never did.</param>
internal sealed class TimeToTarget(double target, (string Name, double?[] Seconds)[] methods)
{
    private readonly (string Name, double?[] Seconds)[] measured = Array.FindAll(methods, method =>
        method.Seconds.Length > 0
    );

    private string Title => $"Time to a gap of {NumberText.Of(target)}%";

    public TextTable Table =>
        new(
            $"{Title}. A run that never gets there counts as the slowest",
            ["Method", "Runs", "Reached", "Fastest, s", "Median, s", "Slowest, s"],
            [.. measured.Select(method => Row(method.Name, method.Seconds))]
        );

    /// <summary>The time-to-target plot of Aiex, Resende and Ribeiro (2007).</summary>
    public Svg Plot(IEnumerable<string> notes)
    {
        IEnumerable<string> never = measured
            .Where(method => method.Seconds.Contains(null))
            .Select(method =>
                $"{method.Name}: {method.Seconds.Count(each => each is null)} of {method.Seconds.Length} runs never get there."
            );
        return Chart.Distributions(
            Title,
            new("Seconds", IsLogarithmic: true),
            "Runs, %",
            measured,
            [.. never, .. notes]
        );
    }

    /// <summary>Infinite if half of the runs never get there.</summary>
    public static double Median(double?[] seconds)
    {
        double[] sorted = Sorted(seconds);
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static double[] Sorted(double?[] seconds) =>
        [.. seconds.Select(each => each ?? double.PositiveInfinity).Order()];

    private static string[] Row(string name, double?[] seconds)
    {
        double[] sorted = Sorted(seconds);
        return
        [
            name,
            $"{sorted.Length}",
            $"{sorted.Count(double.IsFinite)}",
            TextTable.Fixed(sorted[0], 2),
            TextTable.Fixed(Median(seconds), 2),
            TextTable.Fixed(sorted[^1], 2),
        ];
    }
}
