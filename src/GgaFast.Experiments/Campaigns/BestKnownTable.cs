using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Campaigns;

/// <summary>A row of a <see cref="BestKnownTable"/>.</summary>
/// <param name="Instance">The name of its file, perhaps with its extension and the folders above it.</param>
/// <param name="Cost">The best-known cost.</param>
/// <param name="Vehicles">Those of that plan. They count only under the fleet objective.</param>
/// <param name="Rounding">
/// That of the arcs in which the cost is measured; null if the instance has a matrix, or the row does not say.
/// </param>
internal sealed record BestKnownRow(string Instance, double Cost, int? Vehicles, Rounding? Rounding)
{
    public BestKnown For(Objective objective) => new(Cost, objective == Objective.Fleet ? Vehicles : null);
}

/// <summary>The user's best-known values: a table with the columns instance and cost, and perhaps vehicles and rounding.</summary>
internal sealed class BestKnownTable
{
    private readonly Source source;
    private readonly string[] header;
    private readonly char? decimalMark;
    private readonly Dictionary<string, BestKnownRow> rows = new(StringComparer.OrdinalIgnoreCase);

    public BestKnownTable(Source source)
    {
        source.RequireAtMost(Limits.TableBytes);
        this.source = source = source.Unwrapped();
        SheetRow[] all = [.. Sheet.FromHeader(source, HeaderScore)];
        if (all.Length < 2)
            throw source.Error(
                "a table of best-known values needs the columns 'instance' and 'cost', and a row for each instance"
            );

        header = Array.ConvertAll(all[0].Cells, Spelling.Key);
        decimalMark = Numerals.ProvenMark(all.Skip(1).Select(row => Cell(row, "cost")));
        foreach (SheetRow row in all.Skip(1).Where(row => !IsBlank(Cell(row, "cost"))))
        {
            BestKnownRow read = Read(row);
            if (!rows.TryAdd(read.Instance, read) && rows[read.Instance] != read)
                throw Error(
                    row,
                    "instance",
                    $"{InputException.Quote(read.Instance)} has other values in an earlier row"
                );
        }
    }

    public string Name => source.Name;

    /// <summary>
    /// The row that names the most of the path's end, or else the only one with its file's name. Null if there is none.
    /// </summary>
    public BestKnownRow? Find(string path)
    {
        string full = Path.GetFullPath(path).Replace('\\', '/');
        string[] spellings = [full, Path.ChangeExtension(full, null)];
        bool PathEndsWith(string name) =>
            spellings.Any(each => each.EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));

        BestKnownRow[] namesakes = [.. rows.Values.Where(row => PathEndsWith(row.Instance.Split('/')[^1]))];
        BestKnownRow? byFolders = namesakes.Where(row => PathEndsWith(row.Instance)).MaxBy(row => row.Instance.Length);
        return byFolders ?? (namesakes is [var only] ? only : null);
    }

    private static int HeaderScore(string[] cells)
    {
        string[] keys = Array.ConvertAll(cells, Spelling.Key);
        return keys.Contains("instance") && keys.Contains("cost") ? 2 : 0;
    }

    private static bool IsBlank(string cell) => cell is "" or "-";

    private BestKnownRow Read(SheetRow row)
    {
        string instance = Cell(row, "instance").Replace('\\', '/');
        if (instance.Length == 0)
            throw Error(row, "instance", "the name is missing");
        if (row.Cells.Length > header.Length)
            throw Error(row, "cost", "the row has more cells than the header");

        double cost = Number(row, "cost");
        if (cost <= 0 || !double.IsFinite(cost))
            throw Error(row, "cost", "a gap needs a cost above zero");

        double? vehicles = IsBlank(Cell(row, "vehicles")) ? null : Number(row, "vehicles");
        if (vehicles is double count && (count is < 1 or > int.MaxValue || !double.IsInteger(count)))
            throw Error(row, "vehicles", "a whole number from 1 is expected");
        return new(instance, cost, (int?)vehicles, RoundingOf(row));
    }

    private Rounding? RoundingOf(SheetRow row) =>
        Spelling.Key(Cell(row, "rounding")) switch
        {
            "" or "matrix" or "integermatrix" => null,
            "exact" or "none" => Rounding.Exact,
            "dimacs" => Rounding.Dimacs,
            "round" or "nearest" => Rounding.Round,
            "thousandth" => Rounding.Thousandth,
            _ => throw Error(row, "rounding", "exact, dimacs, round, nearest, thousandth or matrix is expected"),
        };

    private string Cell(SheetRow row, string column) => row[Array.IndexOf(header, column)];

    /// <summary>No table of such values groups thousands, so 828.937 needs no other cell to show its decimal mark.</summary>
    private double Number(SheetRow row, string column) =>
        Numerals.Parse(Cell(row, column), decimalMark, mayBeGrouped: decimalMark is not null, out string? fault)
        ?? throw Error(row, column, fault!);

    private InputException Error(SheetRow row, string column, string cause) =>
        source.Error($"row {row.Number}, column '{column}'", cause);
}
