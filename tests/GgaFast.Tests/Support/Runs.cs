using GgaFast.Experiments.Campaigns;

namespace GgaFast.Tests.Support;

/// <summary>Made-up runs of a campaign.</summary>
internal static class Runs
{
    /// <summary>A complete run of a second on five vehicles, where the best-known cost is 100.</summary>
    public static RunRecord Of(
        string method,
        string instance,
        double cost,
        long seed = 1,
        string options = "rounding=exact"
    ) =>
        new(
            new(method, options, Workers: 1, InstanceHash: $"0{instance}", seed),
            instance,
            Objective.Distance,
            true,
            5,
            cost,
            1
        )
        {
            Best = new(100, Vehicles: null),
        };

    /// <summary>The run under the fleet objective, where the best known has five vehicles.</summary>
    public static RunRecord OnVehicles(this RunRecord run, int vehicles) =>
        run with
        {
            Objective = Objective.Fleet,
            Vehicles = vehicles,
            Best = new(100, 5),
        };

    public static string Save(this Scratch scratch, string name, params RunRecord[] runs)
    {
        new CampaignFile(scratch[name]).Save(runs);
        return scratch[name];
    }

    /// <summary>Markdown tables without the blanks that line them up.</summary>
    public static string Tight(this string tables) =>
        System.Text.RegularExpressions.Regex.Replace(tables, @" *\| *", "|");
}
