using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Statistics;

/// <summary>One figure for each instance and method, lower being better, from campaign files or wide tables.</summary>
internal sealed class Results
{
    private const int MostMethods = 50;

    private readonly OrderedDictionary<string, Dictionary<string, double>> methods = [];

    public Results(IEnumerable<Source> sources)
    {
        List<RunRecord> runs = [];
        foreach (Source source in sources)
        {
            source.RequireAtMost(Limits.TableBytes);
            if (CampaignFile.Read(source) is { } campaign)
                runs.AddRange(campaign);
            else
                AddWide(source);
        }

        if (runs.Count > 0 && methods.Count > 0)
            throw new InputException(
                "campaign files and wide tables cannot be compared with each other: their figures need not mean the same"
            );
        AddCampaigns([.. runs.DistinctBy(run => run.Key)]);
        string[] all = [.. methods.Values.SelectMany(values => values.Keys).Distinct()];
        string[] common = [.. all.Where(instance => methods.Values.All(values => values.ContainsKey(instance)))];
        if (methods.Count is < 2 or > MostMethods || common.Length == 0)
            throw new InputException(
                $"a comparison needs from 2 to {MostMethods} methods with instances in common; "
                    + $"there are {methods.Count} methods and {common.Length} such instances"
            );
        if (common.Length < all.Length)
            Notes.Add($"{all.Length - common.Length} instances are left out, because not every method ran on them.");
        Rows = [.. common.Select(instance => methods.Values.Select(values => values[instance]).ToArray())];
        if (Rows.Any(row => row.Contains(double.PositiveInfinity)))
            Notes.Add("A method without a complete result on an instance is ranked last on it.");
    }

    public string[] Methods => [.. methods.Keys];

    public double[][] Rows { get; }

    public List<string> Notes { get; } = [];

    private void AddCampaigns(RunRecord[] runs)
    {
        if (runs.Length == 0)
            return;
        if (runs.DistinctBy(run => (run.Objective, RoundingOf(run))).Count() > 1)
            throw new InputException("the runs differ in their objective or rounding, so their costs do not compare");
        Dictionary<string, double> least = Summary.LeastCosts(runs);
        foreach (IGrouping<string, RunRecord> method in Summary.Methods(runs))
            methods[method.Key] = method
                .GroupBy(run => run.Key.InstanceHash)
                .ToDictionary(same => same.Key, same => same.Average(run => Value(run, least)));
        string vehicles = runs[0].Objective == Objective.Fleet ? "vehicles, and then their mean " : "";
        Notes.Add($"Methods are compared by their mean {vehicles}cost relative to the least on each instance.");
    }

    private static string? RoundingOf(RunRecord run) =>
        Array.Find(run.Key.Options.Split(' '), option => option.StartsWith("rounding=", StringComparison.Ordinal));

    /// <summary>Where vehicles count, one outweighs any difference in relative cost.</summary>
    private static double Value(RunRecord run, Dictionary<string, double> leastCosts)
    {
        if (!run.Feasible)
            return double.PositiveInfinity;
        double forVehicles = run.Objective == Objective.Fleet ? 1000.0 * run.Vehicles : 0;
        return forVehicles + (run.Cost / Math.Max(1e-9, leastCosts[run.Key.InstanceHash]));
    }

    private void AddWide(Source source)
    {
        var table = new WideTable(source);
        Notes.AddRange(
            table.Footers.Select(row =>
                $"Row {row.Number} of {source.Name}, {InputException.Quote(row[0])}, is not taken as an instance."
            )
        );
        for (int column = 1; column < table.Header.Length; column++)
        {
            string method = table.Header[column];
            methods.TryAdd(method, []);
            foreach (SheetRow row in table.Rows)
            {
                if (!methods[method].TryAdd(row[0], table.Value(row, column)))
                    throw table.Error(
                        row,
                        column,
                        $"this method has a result for {InputException.Quote(row[0])} already"
                    );
            }
        }
    }
}
