using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>The CSV file of a campaign, with one row for each run. It is written anew after every run, and read to resume.</summary>
internal sealed class CampaignFile
{
    private readonly string? path;

    /// <summary>Without a path, the runs are only kept in memory.</summary>
    public CampaignFile(string? path)
    {
        this.path = path;
        if (path is not null)
            AtomicFile.ProbeForKeeping(path);
        Runs = Stored();
    }

    public List<RunRecord> Runs { get; private set; }

    /// <summary>Null if the file is no campaign. With <paramref name="strict"/>, a column that a rewrite would lose is refused.</summary>
    public static List<RunRecord>? Read(Source source, bool strict = false)
    {
        SheetRow[] rows =
        [
            .. Sheet.FromHeader(source, cells =>
                cells.Contains(CampaignRow.VersionColumn, StringComparer.OrdinalIgnoreCase) ? 2 : 0
            ),
        ];
        if (rows.Length == 0)
            return null;
        string[] header = Array.ConvertAll(rows[0].Cells, cell => cell.ToLowerInvariant());
        List<RunRecord> runs = [.. rows.Skip(1).Select(row => new CampaignRow(source, header, row).Read())];
        if (strict && header.Except(CampaignRow.Names).FirstOrDefault() is { } foreign)
            throw source.Error(
                $"its column {InputException.Quote(foreign)} is not GgaFast's and would be lost; write to another file"
            );
        return runs;
    }

    public bool Has(RunKey key) => Runs.Exists(run => run.Key == key);

    public void Add(RunRecord run) => Save([run]);

    /// <summary>
    /// Adds runs, each in the place of any with its key. Also takes in what other processes have written to the file.
    /// </summary>
    public void Save(IEnumerable<RunRecord> changed)
    {
        using FileStream? turn = path is null ? null : AwaitTurn($"{path}.lock");
        Dictionary<RunKey, RunRecord> byKey = changed.ToDictionary(run => run.Key);
        List<RunRecord> stored = Stored();
        HashSet<RunKey> inFile = [.. stored.Select(run => run.Key)];
        IEnumerable<RunRecord> known = stored.Concat(Runs.Where(run => !inFile.Contains(run.Key)));
        Runs = [.. known.Select(run => byKey.Remove(run.Key, out RunRecord? newer) ? newer : run)];
        Runs.AddRange(byKey.Values);
        if (path is not null)
            AtomicFile.Write(path, CsvText.Write([CampaignRow.Names, .. Runs.Select(CampaignRow.Cells)]));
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

    private List<RunRecord> Stored()
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return [];
        var source = Source.Open(path);
        return Read(source, strict: true)
            ?? throw source.Error("it exists and is no file of 'ggafast bench', so it is left as it is");
    }
}
