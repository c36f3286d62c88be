using System.Globalization;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The CSV file of a campaign, with one row for each run. It is written anew after every run, and read to resume.</summary>
internal sealed class CampaignFile
{
    private const int Version = 1;

    private static readonly (string Name, Func<RunRecord, object?> Value)[] Columns =
    [
        ("bench_format", _ => Version), ("method", run => run.Key.Method), ("instance", run => run.Instance), ("seed", run => run.Key.Seed),
        ("feasible", run => run.Feasible ? "true" : "false"), ("vehicles", run => run.Vehicles), ("cost", run => run.Cost),
        ("best_known_vehicles", run => run.Best?.Vehicles), ("best_known", run => run.Best?.Cost), ("gap_percent", run => run.Gap),
        ("primal_integral", run => run.PrimalIntegral), ("seconds", run => run.Seconds), ("moves_per_second", run => run.MovesPerSecond),
        ("workers", run => run.Key.Workers), ("objective", run => run.Objective.ToString().ToLowerInvariant()), ("options", run => run.Key.Options),
        ("version", run => run.Version), ("cpu", run => run.Cpu), ("backend", run => run.Backend), ("instance_hash", run => $"h{run.Key.InstanceHash}"),
        ("convergence", run => string.Join(' ', run.Convergence.Select(step => $"{Figure.Of(step.Seconds)}/{step.Vehicles}/{Figure.Of(step.Cost)}"))),
    ];

    private readonly string? path;

    /// <summary>Without a path, the runs are only kept in memory.</summary>
    public CampaignFile(string? path)
    {
        this.path = path;
        if (path is not null)
            AtomicFile.Probe(path);
        Runs = Stored();
    }

    public List<RunRecord> Runs { get; }

    /// <summary>Null if the file is no campaign. With <paramref name="strict"/>, a column that a rewrite would lose is refused.</summary>
    public static List<RunRecord>? Read(Source source, bool strict = false)
    {
        SheetRow[] rows = [.. Sheet.FromHeader(source, cells => cells.Contains(Columns[0].Name, StringComparer.OrdinalIgnoreCase) ? 2 : 0)];
        if (rows.Length == 0)
            return null;
        string[] header = Array.ConvertAll(rows[0].Cells, cell => cell.ToLowerInvariant());
        List<RunRecord> runs = [.. rows.Skip(1).Select(row => Parse(source, header, row))];
        return strict && header.Except(Columns.Select(column => column.Name)).FirstOrDefault() is { } foreign
            ? throw source.Error($"its column {InputException.Quote(foreign)} is not GgaFast's and would be lost; write to another file")
            : runs;
    }

    public bool Has(RunKey key) => Runs.Exists(run => run.Key == key);

    /// <summary>Also takes in the runs that other processes have added to the file.</summary>
    public void Add(RunRecord run)
    {
        using FileStream? turn = path is null ? null : AwaitTurn($"{path}.lock");
        HashSet<RunKey> known = [run.Key, .. Runs.Select(each => each.Key)];
        Runs.AddRange([.. Stored().Where(each => known.Add(each.Key)), run]);
        if (path is not null)
            AtomicFile.Write(path, CsvText.Write([Columns.Select(column => column.Name), .. Runs.Select(each => Columns.Select(column => column.Value(each)))]));
    }

    private static FileStream AwaitTurn(string path)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (IOException) when (attempt < 3000)
            {
                Thread.Sleep(20);
            }
        }
    }

    private List<RunRecord> Stored() => File.Exists(path) && new FileInfo(path).Length > 0 && Source.Open(path) is var source
        ? Read(source, strict: true) ?? throw source.Error("it exists and is no file of 'ggafast bench', so it is left as it is") : [];

    private static RunRecord Parse(Source source, string[] header, SheetRow row)
    {
        InputException Bad(string name, string cause) => source.Error($"row {row.Number}, column '{name}'", cause);
        string Text(string name) => CsvText.Unescape(row[Array.IndexOf(header, name)]);
        double? Maybe(string name) => Text(name) is { Length: > 0 } text ? Numerals.Parse(text, null, mayBeGrouped: false, out string? fault) ?? throw Bad(name, fault!) : null;
        double Number(string name) => Maybe(name) ?? throw Bad(name, "the value is missing");
        Milestone Step(string text) => text.Split('/') is [var a, var b, var c] && WordReader.IsNumber(a, out double seconds) && int.TryParse(b, out int vehicles) && WordReader.IsNumber(c, out double cost)
            ? new(seconds, cost, vehicles, true) : throw Bad("convergence", "seconds/vehicles/cost is expected");
        if (Number("bench_format") != Version)
            throw Bad("bench_format", $"this release of GgaFast reads version {Version}");
        long seed = long.TryParse(Text("seed"), CultureInfo.InvariantCulture, out long value) ? value : throw Bad("seed", "a whole number is expected");
        var key = new RunKey(Text("method"), Text("options"), (int)Number("workers"), Text("instance_hash").TrimStart('h'), seed);
        return new(key, Text("instance"), Text("objective") == "fleet" ? Objective.Fleet : Objective.Distance, Text("feasible").Equals("true", StringComparison.OrdinalIgnoreCase), (int)Number("vehicles"), Number("cost"), Number("seconds"))
        {
            Best = Maybe("best_known") is double cost ? new(cost, (int?)Maybe("best_known_vehicles")) : null,
            PrimalIntegral = Maybe("primal_integral"),
            MovesPerSecond = Maybe("moves_per_second"),
            Version = Text("version"),
            Cpu = Text("cpu"),
            Backend = Text("backend"),
            Convergence = [.. Text("convergence").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Step)],
        };
    }
}
