using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;

namespace GgaFast.Experiments.Statistics;

/// <summary>The result of one run, or of one cell of a wide table.</summary>
/// <param name="Method">Whose it is.</param>
/// <param name="Instance">The same text for all results on one instance.</param>
/// <param name="Figure">A gap in percent, or what a wide table gives. Lower is better, and an incomplete result has infinity.</param>
internal sealed record Observation(string Method, string Instance, double Figure)
{
    public long? Seed { get; init; }

    /// <summary>Null unless vehicles count before the figure.</summary>
    public int? Vehicles { get; init; }
}

/// <summary>The observations of some methods on the instances that they have in common.</summary>
internal sealed class Results
{
    private const int MostMethods = 50;

    /// <summary>Where vehicles count, one outweighs any difference in the gap.</summary>
    private const double PointsForAVehicle = 100_000;

    private readonly ILookup<(string Method, string Instance), Observation> observations;

    /// <param name="all">On any instances.</param>
    /// <param name="notes">How they were understood.</param>
    public Results(IReadOnlyList<Observation> all, IEnumerable<string> notes)
    {
        Notes = [.. notes];
        observations = all.ToLookup(observation => (observation.Method, observation.Instance));
        Methods = [.. all.Select(observation => observation.Method).Distinct()];
        string[] named = [.. all.Select(observation => observation.Instance).Distinct()];
        Instances = Array.FindAll(named, instance => Methods.All(method => observations.Contains((method, instance))));
        if (Methods.Length is < 2 or > MostMethods || Instances.Length == 0)
            throw new InputException(
                $"a comparison needs from 2 to {MostMethods} methods with instances in common; "
                    + $"there are {Methods.Length} methods and {Instances.Length} such instances"
            );

        if (Instances.Length < named.Length)
            Notes.Add(
                $"{named.Length - Instances.Length} instances are left out, because not every method ran on them."
            );
        Rows = Array.ConvertAll(Instances, instance =>
            Array.ConvertAll(Methods, method => Of(method, instance).Average(Rank))
        );
        if (Rows.Any(row => row.Contains(double.PositiveInfinity)))
            Notes.Add("A method without a complete result on an instance is ranked last on it.");
    }

    public string[] Methods { get; }

    public string[] Instances { get; }

    /// <summary>For each instance, the mean of each method, lower being better.</summary>
    public double[][] Rows { get; }

    public List<string> Notes { get; }

    /// <summary>The runs behind the observations. If there are any, every figure is a gap in percent.</summary>
    public RunRecord[] Runs { get; init; } = [];

    /// <summary>What a difference of two figures is measured in.</summary>
    public string Unit => Runs.Length > 0 ? "points of gap" : "the table's units";

    public IEnumerable<Observation> Of(string method, string instance) => observations[(method, instance)];

    private static double Rank(Observation observation) =>
        (PointsForAVehicle * (observation.Vehicles ?? 0)) + observation.Figure;
}
