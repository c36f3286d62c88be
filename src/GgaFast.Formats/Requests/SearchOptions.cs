using GgaFast.Segments;

namespace GgaFast.Formats.Requests;

/// <summary>The options that describe the search. The hardware is not among them: that is for whoever runs it to choose.</summary>
internal static class SearchOptions
{
    public static readonly RequestOption<double?> TimeLimit = new(
        "time-limit",
        ValueKinds.Number("SECONDS", 0, 1e9),
        "Wall time from process start, reading included. [default: 10, or less for a small problem; "
            + "the paper's algorithm runs 120 generations]"
    );

    public static readonly RequestOption<double?> Patience = new(
        "patience",
        ValueKinds.Number("SECONDS", 0.001, 1e9),
        "End the run once its best plan has not improved for so long. With no other limit, it ends after 30 times that at the latest."
    );

    public static readonly RequestOption<int?> Generations = new(
        "generations",
        ValueKinds.Whole(0, int.MaxValue),
        "A work budget instead of a clock: the same seed and options then give the same plan anywhere."
    );

    public static readonly RequestOption<Objective?> Objective = new(
        "objective",
        ValueKinds.Choice<Objective>(),
        "Least cost, or fewest vehicles and then least cost. [default: distance]"
    );

    public static readonly RequestOption<Algorithm?> Algorithm = new(
        "algorithm",
        ValueKinds.Choice<Algorithm>(),
        "The tuned operators, or the paper's. [default: fast]"
    );

    public static readonly RequestOption<long?> Seed = new(
        "seed",
        ValueKinds.Seed,
        "The seed of all random choices. [default: 1]"
    );

    public static readonly RequestOption<int?> Islands = new(
        "islands",
        ValueKinds.Whole(1, SolveOptions.MostIslands),
        "Populations in this process. [default: 1]"
    );

    public static readonly RequestOption<int?> Clusters = new(
        "clusters",
        ValueKinds.Whole(1, SolveOptions.MostIslands),
        "Groups the islands of one process into clusters for the two-stage exchange. [default: 1]"
    );

    public static readonly RequestOption<ExchangeKind?> Exchange = new(
        "exchange",
        ValueKinds.Choice<ExchangeKind>(),
        "How islands share their mutated segments. [default: allgather]"
    );

    public static readonly RequestOption<int?> TasksAtOnce = new(
        "lanes",
        ValueKinds.Whole(1, SolveOptions.MostTasksAtOnce),
        "The tasks that an island plans to run at once. Raise it for a work budget on many cores or a GPU. "
            + "[default: 2 under a work budget, else from the hardware]"
    );

    public static RequestOption[] All =>
        [
            TimeLimit,
            Patience,
            Generations,
            Objective,
            Algorithm,
            Seed,
            Islands,
            Clusters,
            Exchange,
            TasksAtOnce,
            .. ParameterOptions.All,
        ];

    public static SolveOptions Parse(GivenOptions given)
    {
        var options = new SolveOptions
        {
            TimeLimit = given.Value(TimeLimit) is double seconds ? TimeSpan.FromSeconds(seconds) : null,
            Patience = given.Value(Patience) is double idle ? TimeSpan.FromSeconds(idle) : null,
            Generations = given.Value(Generations),
            Objective = given.Value(Objective) ?? default,
            Algorithm = given.Value(Algorithm) ?? default,
            Seed = given.Value(Seed) ?? 1,
            Islands = given.Value(Islands) ?? 1,
            Clusters = given.Value(Clusters) ?? 1,
            Exchange = given.Value(Exchange) ?? default,
            Lanes = given.Value(TasksAtOnce),
        };
        given.Needs(Clusters, options.Clusters <= options.Islands, "at least as many --islands");
        return options with { Parameters = ParameterOptions.Parse(given, options) };
    }
}
