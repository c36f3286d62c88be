namespace GgaFast.Scorecard;

/// <summary>Some instances, and how they are read and solved.</summary>
/// <param name="Folder">A subfolder of the data.</param>
/// <param name="Rounding">Null for what each file declares.</param>
/// <param name="Names">The files without their extensions; null for all.</param>
/// <param name="Objective">What to minimise.</param>
internal sealed record InstanceSet(
    string Folder,
    Rounding? Rounding,
    string[]? Names = null,
    Objective Objective = Objective.Distance
);

/// <summary>A build and its time. With <paramref name="StoppedAt"/>, the run is interrupted after so many seconds.</summary>
internal sealed record Trial(bool IsBaseline, double Seconds, double? StoppedAt = null)
{
    public static Trial Today(double seconds) => new(IsBaseline: false, seconds);

    public static Trial Baseline(double seconds) => new(IsBaseline: true, seconds);

    public override string ToString() =>
        $"{(IsBaseline ? "baseline" : "today")}, {NumberText.Of(Seconds)} s"
        + (StoppedAt is double stop ? $" stopped at {NumberText.Of(stop)}" : "");
}

/// <summary>A line of the scorecard: two trials on one set.</summary>
internal sealed record Measure(string Name, InstanceSet Set, Trial Tested, Trial Reference)
{
    private static readonly InstanceSet Panel = new(
        "homberger",
        Rounding.Dimacs,
        [
            "C1_10_4",
            "C1_10_8",
            "C2_10_3",
            "C2_10_9",
            "R1_10_1",
            "R1_10_7",
            "R2_10_2",
            "R2_10_8",
            "RC1_10_2",
            "RC1_10_5",
            "RC2_10_1",
            "RC2_10_7",
        ]
    );

    private static readonly InstanceSet OneOfEachClass = Panel with
    {
        Names = [.. Panel.Names!.Chunk(2).Select(pair => pair[1])],
    };

    private static readonly InstanceSet ShortRoutes = Panel with { Names = [.. Panel.Names!.Where(HasShortRoutes)] };

    private static readonly InstanceSet LongRoutes = Panel with
    {
        Names = [.. Panel.Names!.Except(ShortRoutes.Names!)],
    };

    private static readonly InstanceSet Clustered = new(
        "homberger",
        Rounding.Exact,
        [.. Enumerable.Range(1, 10).Select(number => $"C1_10_{number}")],
        Objective.Fleet
    );

    public static Measure[] All { get; } =
    [
        new("panel-10", Panel, Trial.Today(10), Trial.Baseline(10)),
        new("panel-60", Panel, Trial.Today(60), Trial.Baseline(60)),
        new("short-routes-10", ShortRoutes, Trial.Today(4), Trial.Baseline(10)),
        new("short-routes-60", ShortRoutes, Trial.Today(24), Trial.Baseline(60)),
        new("long-routes-10", LongRoutes, Trial.Today(7), Trial.Baseline(10)),
        new("long-routes-60", LongRoutes, Trial.Today(40), Trial.Baseline(60)),
        new("paid", new("paid", Rounding: null), Trial.Today(8), Trial.Baseline(60)),
        new("stopped", Panel, Trial.Today(60) with { StoppedAt = 10 }, Trial.Today(10)),
        new("long", OneOfEachClass, Trial.Today(480), Trial.Baseline(480)),
        new("fleet", Clustered, Trial.Today(60), Trial.Baseline(60)),
        new("mixed-fleets", new("mixed-fleets", Rounding.Exact), Trial.Today(6), Trial.Baseline(10)),
        new("fleets", new("fleets", Rounding.Thousandth), Trial.Today(3), Trial.Baseline(5)),
        new("cvrp", new("cvrp", Rounding.Round), Trial.Today(6), Trial.Baseline(10)),
        new("large", new("large", Rounding.Round), Trial.Today(18), Trial.Baseline(30)),
        new("roads", new("roads", Rounding: null), Trial.Today(3), Trial.Baseline(5)),
        new("days", new("days", Rounding: null), Trial.Today(6), Trial.Baseline(10)),
    ];

    /// <summary>Gehring and Homberger's classes C1, R1 and RC1.</summary>
    private static bool HasShortRoutes(string name) => name.Split('_')[0].EndsWith('1');
}
