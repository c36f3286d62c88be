using GgaFast.Formats;

namespace GgaFast.Experiments.Campaigns;

/// <summary>
/// Methods whose gaps can be drawn side by side: they share a rounding and an objective, and only the instances on which each has a gap
/// count. A run has a gap here exactly if it has one in the campaign's file, unless no instance has a best-known value. Whatever is left
/// out is named in the <see cref="Notes"/>.
/// </summary>
internal sealed class GapPanel
{
    private readonly Yardstick yardstick;
    private readonly bool isToBestKnown;

    private GapPanel(string convention, IGrouping<string, RunRecord>[] methods)
    {
        Convention = convention;
        RunRecord[] runs = [.. methods.SelectMany(method => method)];
        yardstick = new(runs);
        isToBestKnown = runs.Any(run => run.Best is not null);

        IGrouping<string, RunRecord>[] drawn = Array.FindAll(methods, method => method.Any(HasGap));
        Instances = [.. runs.Where(HasGap).Select(run => run.Key.InstanceHash).Distinct()];
        foreach (IGrouping<string, RunRecord> method in drawn)
            Instances.IntersectWith(method.Where(HasGap).Select(run => run.Key.InstanceHash));
        Methods = Array.ConvertAll(drawn, method => (method.Key, method.Where(IsOnPanel).ToArray()));
        Notes = [.. DescribeLeftOut(methods, runs)];
    }

    /// <summary>The rounding and the objective.</summary>
    public string Convention { get; }

    public string Measure => isToBestKnown ? "gap to the best known" : "gap to the campaign's best";

    /// <summary>The hashes of the instances that count.</summary>
    public HashSet<string> Instances { get; }

    /// <summary>Each with all its runs on those instances, with a gap or not.</summary>
    public (string Name, RunRecord[] Runs)[] Methods { get; }

    public string[] Notes { get; }

    /// <summary>A panel for each rounding and objective. Where its methods have no instance in common, each gets its own.</summary>
    public static GapPanel[] Of(IReadOnlyList<RunRecord> runs)
    {
        List<GapPanel> panels = [];
        foreach (var methods in Summary.Methods(runs).GroupBy(method => Campaign.Convention(method.First())))
        {
            var together = new GapPanel(methods.Key, [.. methods]);
            bool areApart = together.Instances.Count == 0 && together.Methods.Length > 1;
            panels.AddRange(areApart ? methods.Select(method => new GapPanel(methods.Key, [method])) : [together]);
        }

        return [.. panels];
    }

    /// <summary>Each instance weighs the same, however many of the runs are on it. Null if none has a value.</summary>
    public static double? Mean(IEnumerable<RunRecord> runs, Func<RunRecord, double?> measure) =>
        runs.GroupBy(run => run.Key.InstanceHash).Average(same => same.Average(measure));

    public BestKnown? ReferenceOf(RunRecord run) => isToBestKnown ? run.Best : yardstick.Of(run);

    public double? Gap(RunRecord run) => run.Feasible ? ReferenceOf(run)?.Gap(run.Cost, run.Vehicles) : null;

    public bool HasGap(RunRecord run) => Gap(run) is not null;

    private bool IsOnPanel(RunRecord run) => Instances.Contains(run.Key.InstanceHash);

    private IEnumerable<string> DescribeLeftOut(IGrouping<string, RunRecord>[] methods, RunRecord[] runs)
    {
        string[] others =
        [
            .. runs.Where(run => !IsOnPanel(run)).DistinctBy(run => run.Key.InstanceHash).Select(run => run.Instance),
        ];
        if (others.Length > 0)
            yield return $"Left out, since not every method has a gap on them: {InputException.Quote(others, most: 8)}.";

        foreach (IGrouping<string, RunRecord> method in methods)
        {
            var causes = method
                .Where(run => !HasGap(run))
                .CountBy(WhyNoGap)
                .Select(cause => $"{cause.Value} {cause.Key}");
            if (method.Count(run => !HasGap(run)) is > 0 and int count)
                yield return $"{method.Key}: {count} of {method.Count()} runs have no gap: {string.Join(", ", causes)}.";
        }
    }

    private string WhyNoGap(RunRecord run)
    {
        if (!run.Feasible)
            return "incomplete";
        return ReferenceOf(run) is null ? "with no best-known value" : "with another number of vehicles than the best";
    }
}
