namespace GgaFast.Experiments.Campaigns;

/// <summary>
/// For each instance of some runs under one rounding and objective, the result that gaps are measured against: the best known, or else
/// the best of these runs.
/// </summary>
internal sealed class Yardstick(IEnumerable<RunRecord> runs)
{
    private readonly Dictionary<string, BestKnown?> byInstance = runs.GroupBy(run => run.Key.InstanceHash)
        .ToDictionary(same => same.Key, same => same.FirstOrDefault(run => run.Best is not null)?.Best ?? BestOf(same));

    /// <summary>Null if no run on the instance is complete, and no value is known.</summary>
    public BestKnown? Of(RunRecord run) => byInstance[run.Key.InstanceHash];

    private static BestKnown? BestOf(IEnumerable<RunRecord> runs)
    {
        if (Summary.Best(runs) is not { Cost: > 0 } best)
            return null;
        return new(best.Cost, best.Objective == Objective.Fleet ? best.Vehicles : null);
    }
}
