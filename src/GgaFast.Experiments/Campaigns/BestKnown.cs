using System.Globalization;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The best published result of an instance. The search never sees it.</summary>
internal sealed record BestKnown(double Cost, int? Vehicles)
{
    private static readonly Lazy<Dictionary<string, string[]>> Rows = new(() =>
    {
        using var reader = new StreamReader(typeof(BestKnown).Assembly.GetManifestResourceStream("best-known.tsv")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').Select(line => line.Split('\t')).ToDictionary(cells => cells[0]);
    });

    /// <summary>Names an instance by its content, whatever its file, format, rounding and number of vehicles.</summary>
    public static string Identify(Problem problem)
    {
        Travel travel = problem.Travel.IsEuclidean ? Travel.Euclidean(problem.Travel.Points, Rounding.Exact, problem.Travel.Speed) : problem.Travel;
        return Fingerprint.Of(new(travel, problem.Customers, problem.VehicleTypes.Select(type => type with { Count = null }))).ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>CVRPLIB's value for truncated arcs and least distance, SINTEF's for exact arcs and fewest vehicles, and otherwise none.</summary>
    public static BestKnown? Of(Problem problem, Objective objective) =>
        !Rows.Value.TryGetValue(Identify(problem), out string[]? row) ? null
        : objective == Objective.Distance && problem.Travel.Rule == ArcRule.Of(Rounding.Dimacs) ? new(double.Parse(row[2], CultureInfo.InvariantCulture), null)
        : objective == Objective.Fleet && problem.Travel.Rule == default ? new(double.Parse(row[4], CultureInfo.InvariantCulture), int.Parse(row[3], CultureInfo.InvariantCulture))
        : null;

    /// <summary>In percent. Distances compare only at equal numbers of vehicles, where those count.</summary>
    public double? Gap(double cost, int vehicles) => (Vehicles ?? vehicles) == vehicles ? 100 * ((cost / Cost) - 1) : null;
}
