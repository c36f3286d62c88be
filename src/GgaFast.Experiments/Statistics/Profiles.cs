using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using MathNet.Numerics.Statistics;

namespace GgaFast.Experiments.Statistics;

/// <summary>Time-to-target plots, and the performance profiles of Dolan and Moré (2002), on the instances that all methods share.</summary>
internal sealed class Profiles
{
    private readonly Results results;
    private readonly Yardstick yardstick;
    private readonly IGrouping<string, RunRecord>[] timed;

    /// <param name="results">Only campaigns among them have times.</param>
    /// <param name="target">The gap; by default the campaigns' own target, or else their median final gap.</param>
    public Profiles(Results results, double? target)
    {
        this.results = results;
        yardstick = new(results.Runs);
        timed = Summary.Methods(results.Runs);
        Target = target ?? UsualTarget();
    }

    /// <summary>Null if there is no run with a gap.</summary>
    public double? Target { get; }

    /// <summary>Null without a <see cref="Target"/>.</summary>
    public TimeToTarget? Times =>
        Target is double gap
            ? new(gap, Array.ConvertAll(timed, method => (method.Key, OnShared(method).Select(SecondsOf).ToArray())))
            : null;

    public IEnumerable<Svg> Pictures()
    {
        yield return OfQuality();
        if (Times is not { } times)
            yield break;

        string[] notes = OnShared(results.Runs).All(run => run.Target == Target)
            ? []
            :
            [
                "Times come from each run's stored course, and may be up to a quarter late. bench --target records them exactly.",
            ];
        yield return times.Plot(notes);
        if (timed.Length > 1)
            yield return OfTime(notes);
    }

    private IEnumerable<RunRecord> OnShared(IEnumerable<RunRecord> runs) =>
        runs.Where(run => results.Instances.Contains(run.Key.InstanceHash));

    private double? SecondsOf(RunRecord run) =>
        yardstick.Of(run) is { } best ? run.SecondsTo(Target!.Value, best) : null;

    private double? UsualTarget()
    {
        RunRecord[] runs = [.. OnShared(results.Runs)];
        if (runs.Select(run => run.Target).OfType<double>().Distinct().ToArray() is [double recorded])
            return recorded;

        double[] gaps =
        [
            .. runs.Where(run => run.Feasible)
                .Select(run => yardstick.Of(run)?.Gap(run.Cost, run.Vehicles))
                .OfType<double>(),
        ];
        return gaps.Length == 0 ? null : Math.Ceiling(100 * gaps.Median()) / 100;
    }

    /// <summary>Gaps may be zero or less, so this profile is of differences and not of ratios.</summary>
    private Svg OfQuality()
    {
        double? Excess(string method, string instance)
        {
            double Vehicles(string name) =>
                results.Of(name, instance).Average(observation => observation.Vehicles ?? 0);
            double[] row = results.Rows[Array.IndexOf(results.Instances, instance)];
            double own = row[Array.IndexOf(results.Methods, method)];
            string best = results.Methods[Array.IndexOf(row, row.Min())];
            return double.IsFinite(own) && Vehicles(method) == Vehicles(best) ? own - row.Min() : null;
        }

        var excesses = Array.ConvertAll(results.Methods, method =>
            (method, Array.ConvertAll(results.Instances, each => Excess(method, each)))
        );
        string[] notes = excesses.Any(method => method.Item2.Contains(null))
            ?
            [
                "A method that is incomplete on an instance, or needs more vehicles where those count, is within no distance there.",
            ]
            : [];
        return Chart.Distributions(
            "Performance profile of the results",
            new($"Distance from the best method, in {results.Unit}"),
            "Instances, %",
            excesses,
            notes
        );
    }

    /// <summary>A method's time on an instance is that of its median run.</summary>
    private Svg OfTime(string[] notes)
    {
        double MedianSeconds(IEnumerable<RunRecord> method, string instance) =>
            TimeToTarget.Median([.. method.Where(run => run.Key.InstanceHash == instance).Select(SecondsOf)]);
        double? Ratio(IEnumerable<RunRecord> method, string instance)
        {
            double own = MedianSeconds(method, instance);
            double fastest = timed.Min(other => MedianSeconds(other, instance));
            return double.IsFinite(own) ? Math.Max(1, own / Math.Max(1e-3, fastest)) : null;
        }

        var ratios = Array.ConvertAll(timed, method =>
            (method.Key, Array.ConvertAll(results.Instances, each => Ratio(method, each)))
        );
        return Chart.Distributions(
            $"Performance profile of the time to a gap of {NumberText.Of(Target!.Value)}%",
            new("Median time over the fastest method's", IsLogarithmic: true),
            "Instances, %",
            ratios,
            ["Where a method's median run never gets there, it is within no factor.", .. notes]
        );
    }
}
