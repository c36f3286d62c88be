namespace GgaFast.Experiments.Reproduction;

/// <summary>One of the paper's experiments, at one setting.</summary>
internal sealed record Experiment(
    string Name,
    string[] Instances,
    Rounding Rounding,
    SolveOptions Options,
    int Rounds,
    int Runs
)
{
    public const string Table4 = "Table 4";
    public const string Table5 = "Table 5";
    public const string Speedup = "mutation-s";

    /// <summary>The numbers of threads to repeat it on.</summary>
    public int[] Threads { get; init; } = [new SolveOptions().Threads];

    /// <summary>What a stored run must share with this experiment to count as one of its own.</summary>
    public string Settings =>
        $"rounding={Rounding} objective={Options.Objective} algorithm=paper islands={Options.Islands} rounds={Rounds} ".ToLowerInvariant()
        + (
            Options.TimeLimit is { } limit
                ? $"time-limit={NumberText.Of(limit.TotalSeconds)}"
                : $"generations={Options.Generations}"
        );

    /// <summary>The paper ran Table 4 on 60 populations and Table 5 on 120, each on a core of its own.</summary>
    public static Experiment[] All(bool quick)
    {
        var paper = new SolveOptions { Algorithm = Algorithm.Paper };
        SolveOptions small = paper with { Islands = 60, TimeLimit = TimeSpan.FromSeconds(quick ? 3 : 10) };
        SolveOptions large = paper with
        {
            Islands = 120,
            TimeLimit = TimeSpan.FromSeconds(quick ? 12 : 300),
            Objective = Objective.Fleet,
        };
        string[] solomon = Array.ConvertAll(Published.Table4, row => row.Instance);
        string[] homberger = Array.ConvertAll(Published.Table5, row => row.Instance);
        int cores = paper.Threads;
        int[] doublings =
        [
            .. Enumerable.Range(0, 11).Select(power => 1 << power).Where(threads => threads < cores),
            cores,
        ];
        return
        [
            new(Table4, solomon, Rounding.Dimacs, small, Rounds: 300, Runs: quick ? 1 : 5),
            new(Table5, homberger, Rounding.Exact, large, Rounds: quick ? 500 : 2000, Runs: 1),
            new(Speedup, ["C104"], Rounding.Dimacs, paper with { Generations = quick ? 5 : 120 }, Rounds: 300, Runs: 1)
            {
                Threads = doublings,
            },
        ];
    }
}
