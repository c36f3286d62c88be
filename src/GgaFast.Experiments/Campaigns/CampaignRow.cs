using System.Globalization;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>A run as a row of a campaign's file.</summary>
internal sealed class CampaignRow(Source source, string[] header, SheetRow row)
{
    public const string VersionColumn = "bench_format";

    /// <summary>Version 1 has the columns up to the convergence.</summary>
    private const int Version = 2;

    private static readonly (string Name, Func<RunRecord, object?> Value)[] Columns =
    [
        (VersionColumn, _ => Version),
        ("method", run => run.Key.Method),
        ("instance", run => run.Instance),
        ("seed", run => run.Key.Seed),
        ("feasible", run => run.Feasible ? "true" : "false"),
        ("vehicles", run => run.Vehicles),
        ("cost", run => run.Cost),
        ("best_known_vehicles", run => run.Best?.Vehicles),
        ("best_known", run => run.Best?.Cost),
        ("gap_percent", run => run.Gap),
        ("primal_integral", run => run.PrimalIntegral),
        ("seconds", run => run.Seconds),
        ("moves_per_second", run => run.MovesPerSecond),
        ("workers", run => run.Key.Workers),
        ("objective", run => run.Objective.ToString().ToLowerInvariant()),
        ("options", run => run.Key.Options),
        ("version", run => run.Version),
        ("cpu", run => run.Cpu),
        ("backend", run => run.Backend),
        ("instance_hash", run => $"h{run.Key.InstanceHash}"),
        ("convergence", run => string.Join(' ', run.Convergence.Select(Spell))),
        ("commit", run => run.Commit),
        ("vector_bits", run => run.VectorBits),
        ("parameters", run => run.Parameters),
        ("target_gap", run => run.Target),
        ("seconds_to_target", run => run.SecondsToTarget),
        ("plan", run => run.PlanFile),
    ];

    public static IEnumerable<string> Names => Columns.Select(column => column.Name);

    public static IEnumerable<object?> Cells(RunRecord run) => Columns.Select(column => column.Value(run));

    public RunRecord Read()
    {
        if (Number(VersionColumn) is not (1 or Version))
            throw Error(VersionColumn, $"this release of GgaFast reads up to version {Version}");
        if (!long.TryParse(Text("seed"), CultureInfo.InvariantCulture, out long seed))
            throw Error("seed", "a whole number is expected");
        var key = new RunKey(
            Text("method"),
            Text("options"),
            (int)Number("workers"),
            Text("instance_hash").TrimStart('h'),
            seed
        );
        Objective objective = Text("objective") == "fleet" ? Objective.Fleet : Objective.Distance;
        bool feasible = Text("feasible").Equals("true", StringComparison.OrdinalIgnoreCase);
        return new(
            key,
            Text("instance"),
            objective,
            feasible,
            (int)Number("vehicles"),
            Number("cost"),
            Number("seconds")
        )
        {
            Best = OptionalNumber("best_known") is double cost
                ? new(cost, (int?)OptionalNumber("best_known_vehicles"))
                : null,
            PrimalIntegral = OptionalNumber("primal_integral"),
            MovesPerSecond = OptionalNumber("moves_per_second"),
            Version = Text("version"),
            Cpu = Text("cpu"),
            Backend = Text("backend"),
            Commit = Text("commit"),
            VectorBits = (int?)OptionalNumber("vector_bits"),
            Parameters = Text("parameters"),
            Target = OptionalNumber("target_gap"),
            SecondsToTarget = OptionalNumber("seconds_to_target"),
            PlanFile = Text("plan"),
            Convergence =
            [
                .. Text("convergence").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ReadMilestone),
            ],
        };
    }

    private static string Spell(Milestone step) =>
        $"{NumberText.Of(step.Seconds)}/{step.Vehicles}/{NumberText.Of(step.Cost)}";

    private Milestone ReadMilestone(string text)
    {
        string[] parts = text.Split('/');
        if (
            parts.Length == 3
            && WordReader.IsNumber(parts[0], out double seconds)
            && int.TryParse(parts[1], out int vehicles)
            && WordReader.IsNumber(parts[2], out double cost)
        )
            return new(seconds, cost, vehicles, Complete: true);
        throw Error("convergence", "seconds/vehicles/cost is expected");
    }

    private string Text(string name) => CsvText.Unescape(row[Array.IndexOf(header, name)]);

    private double? OptionalNumber(string name)
    {
        if (Text(name).Length == 0)
            return null;
        return Numerals.Parse(Text(name), mark: null, mayBeGrouped: false, out string? fault)
            ?? throw Error(name, fault!);
    }

    private double Number(string name) => OptionalNumber(name) ?? throw Error(name, "the value is missing");

    private InputException Error(string name, string cause) =>
        source.Error($"row {row.Number}, column '{name}'", cause);
}
