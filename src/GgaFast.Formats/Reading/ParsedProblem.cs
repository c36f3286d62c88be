using GgaFast.Formats.Text;
using GgaFast.Verification;

namespace GgaFast.Formats.Reading;

/// <summary>What every reader returns: a problem, with all that is needed to answer in the file's own ids and time style.</summary>
internal sealed class ParsedProblem
{
    /// <summary>A fault that <paramref name="build"/> finds in the problem is reported as the file's.</summary>
    public ParsedProblem(Source source, string format, Func<Problem> build)
    {
        Name = Path.GetFileNameWithoutExtension(source.Name);
        Format = format;
        Notes = source.Notes;
        try
        {
            Problem = build();
        }
        catch (ProblemException fault)
        {
            throw source.Error(fault.Message);
        }

        VehicleType? wide = Problem.VehicleTypes.FirstOrDefault(type => type.Capacity.Count > Problem.Dimensions);
        if (wide is not null && Problem.Customers.Any(customer => customer.Demand.Count + customer.Pickup.Count > 0))
            source.Notes.Add(
                $"vehicle {wide.Id} has {wide.Capacity.Count} capacities, and the stops use only {Problem.Dimensions}"
            );
        if (
            Problem.Customers.FirstOrDefault(stop => stop is { PreferredVehicle: not null, PreferenceCost: null }) is
            { } unpriced
        )
            source.Notes.Add(
                $"another than a stop's preferred vehicle costs {NumberText.Of(Problem.PreferenceCostOf(unpriced))} more, "
                    + "as a usual stop does (--preference-cost changes that)"
            );
        Numbers = [.. Enumerable.Range(1, Problem.Customers.Count)];
    }

    public Problem Problem { get; set; }

    /// <summary>
    /// After a replanning, the problem as the file states it. The new one holds the past in its place by rules of its own.
    /// </summary>
    public Problem? BeforeReplanning { get; private set; }

    public IReadOnlyList<string> Notes { get; private set; }

    public string Name { get; }

    public string Format { get; }

    /// <summary>The number by which a .sol file names each customer.</summary>
    public int[] Numbers { get; set; }

    /// <summary>The ids of the locations that are no customers.</summary>
    public Dictionary<int, string> DepotIds { get; init; } = [];

    /// <summary>The orders that are done or cancelled, and so left out. A plan may still have them.</summary>
    public HashSet<string> ClosedIds { get; init; } = [];

    /// <summary>The header of each load dimension, if the file has any.</summary>
    public string[] LoadNames { get; init; } = [];

    /// <summary>For each of the <see cref="LoadNames"/>, the unit that its header or its cells name, or nothing.</summary>
    public string[] LoadUnits { get; init; } = [];

    /// <summary>The carried text of the locations that are no customers.</summary>
    public Dictionary<int, IReadOnlyDictionary<string, string>> DepotFields { get; init; } = [];

    /// <summary>Empty if it is not known.</summary>
    public string DistanceUnit { get; init; } = "";

    public TimeStyle Times { get; init; } = TimeStyle.Numbers;

    /// <summary>Set if the answer is to be in VROOM's shape.</summary>
    public VroomRequest? Vroom { get; init; }

    /// <summary>A plan to start from that the file itself gives.</summary>
    public Plan? InitialPlan { get; init; }

    /// <summary>Set if the options ask for a replanning.</summary>
    public ReplanOptions? Replan { get; set; }

    public string RoundingName => Problem.Travel.Rule.Name;

    /// <summary>Whether the file has units or names of its own for messages to use.</summary>
    public bool HasOwnWords => Times != TimeStyle.Numbers || LoadNames.Length > 0 || DistanceUnit.Length > 0;

    /// <summary>Messages spell times, distances and loads as the file does.</summary>
    public PlanReport Verify(Plan plan) =>
        Verifier.Verify(
            Problem,
            plan,
            new Wording(Times.Format, Times.Span) { DistanceUnit = DistanceUnit, LoadNames = LoadNames }
        );

    /// <summary>The file and the plan for the rest of the day. Without a replanning, both stay as they are.</summary>
    public (ParsedProblem File, Plan Plan) From(Plan plan)
    {
        if (Replan is null)
            return (this, plan);
        try
        {
            var rest = new Replanning(Problem, plan, Replan);
            Dictionary<string, int> numberOf = Problem
                .Customers.Zip(Numbers)
                .ToDictionary(each => each.First.Id, each => each.Second);
            var copy = (ParsedProblem)MemberwiseClone();
            copy.BeforeReplanning = Problem;
            copy.Problem = rest.Problem;
            copy.Notes = [.. Notes, .. rest.Notes];
            copy.Numbers = [.. rest.Problem.Customers.Select(customer => numberOf[customer.Id])];
            return (copy, rest.Plan);
        }
        catch (ProblemException fault)
        {
            throw new InputException($"{Name} cannot be replanned: {fault.Message}");
        }
    }
}
