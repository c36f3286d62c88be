using System.Globalization;
using GgaFast.Description;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The best published result of an instance. The search never sees it.</summary>
internal sealed record BestKnown(double Cost, int? Vehicles)
{
    private static readonly Lazy<Dictionary<string, string[]>> Rows = new(() =>
    {
        using var reader = new StreamReader(typeof(BestKnown).Assembly.GetManifestResourceStream("best-known.tsv")!);
        return reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#')
            .Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[0]);
    });

    /// <summary>Names an instance by its content, whatever its file, format, rounding and number of vehicles.</summary>
    public static string Identify(Problem problem)
    {
        Travel travel = problem.Travel.IsEuclidean
            ? Travel.Euclidean(problem.Travel.Points, Rounding.Exact, problem.Travel.Speed)
            : problem.Travel;
        var bare = new Problem(
            travel,
            problem.Customers,
            problem.VehicleTypes.Select(type => type with { Count = null })
        );
        return Fingerprint.Of(bare).ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// CVRPLIB's value for truncated arcs and least distance, SINTEF's for exact arcs and fewest vehicles, and
    /// otherwise none.
    /// </summary>
    public static BestKnown? Of(Problem problem, Objective objective)
    {
        if (
            Rows.Value.GetValueOrDefault(Identify(problem))
            is not [_, _, var dimacsCost, var sintefVehicles, var sintefCost, ..]
        )
            return null;
        if (objective == Objective.Distance && problem.Travel.Rule == ArcRounding.Of(Rounding.Dimacs))
            return new(double.Parse(dimacsCost, CultureInfo.InvariantCulture), Vehicles: null);
        if (objective == Objective.Fleet && problem.Travel.Rule == default)
            return new(
                double.Parse(sintefCost, CultureInfo.InvariantCulture),
                int.Parse(sintefVehicles, CultureInfo.InvariantCulture)
            );
        return null;
    }

    /// <summary>In percent. Distances compare only at equal numbers of vehicles, where those count.</summary>
    public double? Gap(double cost, int vehicles) =>
        (Vehicles ?? vehicles) == vehicles ? 100 * ((cost / Cost) - 1) : null;

    /// <summary>Where vehicles count, a plan with fewer is within any gap, and one with more within none.</summary>
    public bool IsWithin(double gap, double cost, int vehicles)
    {
        // During a run, costs are the search's own, which are good to about six digits.
        const double Noise = 1e-4;
        return vehicles < Vehicles || Gap(cost, vehicles) <= gap + Noise;
    }
}
