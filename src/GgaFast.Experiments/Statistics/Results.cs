using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Statistics;

/// <summary>One figure for each instance and method, lower being better, from campaign files or wide tables.</summary>
internal sealed class Results
{
    private const int MostMethods = 50;
    private static readonly string[] NoResult = ["", "-", "\u2013", "\u2014", "*", "NA", "N/A"];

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
            throw new InputException("campaign files and wide tables cannot be compared with each other: their figures need not mean the same");
        AddCampaigns([.. runs.DistinctBy(run => run.Key)]);
        string[] all = [.. methods.Values.SelectMany(values => values.Keys).Distinct()], common = [.. all.Where(instance => methods.Values.All(values => values.ContainsKey(instance)))];
        if (methods.Count is < 2 or > MostMethods || common.Length == 0)
            throw new InputException($"a comparison needs from 2 to {MostMethods} methods with instances in common; there are {methods.Count} methods and {common.Length} such instances");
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
        if (runs.DistinctBy(run => (run.Objective, Array.Find(run.Key.Options.Split(' '), option => option.StartsWith("rounding=", StringComparison.Ordinal)))).Count() > 1)
            throw new InputException("the runs differ in their objective or rounding, so their costs do not compare");
        Dictionary<string, double> least = runs.Where(run => run.Feasible).GroupBy(run => run.Key.InstanceHash).ToDictionary(same => same.Key, same => Math.Max(1e-9, same.Min(run => run.Cost)));
        foreach (IGrouping<string, RunRecord> method in Summary.Methods(runs))
        {
            methods[method.Key] = method.GroupBy(run => run.Key.InstanceHash).ToDictionary(same => same.Key, same => same.Average(run =>
                !run.Feasible ? double.PositiveInfinity : (run.Objective == Objective.Fleet ? 1000.0 * run.Vehicles : 0) + (run.Cost / least[same.Key])));
        }

        Notes.Add($"Methods are compared by their mean {(runs[0].Objective == Objective.Fleet ? "vehicles, and then their mean " : "")}cost relative to the least on each instance.");
    }

    private void AddWide(Source source)
    {
        SheetRow[] rows = [.. Sheet.FromHeader(source, cells => cells.Length >= 2 ? cells.Length + (cells.Skip(1).Any(cell => !NoResult.Contains(cell.ToUpperInvariant()) && Numerals.Parse(cell.TrimEnd('%', ' '), '.', true, out _) is null) ? 1 : 0) : 0)];
        if (rows is not [{ } header, _, ..])
            throw source.Error("it is neither a file of 'ggafast bench' nor a table with the instance and then one column for each method");
        SheetRow[] footers = [.. rows.Skip(1).Where(row => row.Cells.Skip(1).All(NoResult.Contains) || row[0].Split(' ')[0].ToUpperInvariant() is "TOTAL" or "SUM" or "MEAN" or "AVERAGE" or "ALL")];
        Notes.AddRange(footers.Select(row => $"Row {row.Number} of {source.Name}, {InputException.Quote(row[0])}, is not taken as an instance."));
        rows = [.. rows.Except(footers)];
        char? mark = rows.Skip(1).SelectMany(row => row.Cells.Skip(1)).Select(Numerals.ProvenMark).FirstOrDefault(found => found is not null);
        for (int column = 1; column < header.Cells.Length; column++)
        {
            methods.TryAdd(header[column], []);
            foreach (SheetRow row in rows.Skip(1))
            {
                string place = $"row {row.Number}, column {InputException.Quote(header[column])}";
                double value = NoResult.Contains(row[column].ToUpperInvariant()) ? double.PositiveInfinity : Numerals.Parse(row[column].TrimEnd('%', ' '), mark, true, out string? fault) ?? throw source.Error(place, fault!);
                if (row.Cells.Length > header.Cells.Length || !methods[header[column]].TryAdd(row[0], value))
                    throw source.Error(place, row.Cells.Length > header.Cells.Length ? "the row has more cells than the header" : $"this method has a result for {InputException.Quote(row[0])} already");
            }
        }
    }
}
