using GgaFast.Formats;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Experiments.Statistics;

/// <summary>A table of results as papers print them: the instance, then one column for each method.</summary>
internal sealed class WideTable
{
    private static readonly string[] NoResult = ["", "-", "\u2013", "\u2014", "*", "NA", "N/A"];

    private readonly Source source;
    private readonly char? decimalMark;

    public WideTable(Source source)
    {
        this.source = source;
        SheetRow[] all = [.. Sheet.FromHeader(source, HeaderScore)];
        if (all.Length < 2)
            throw source.Error(
                "it is neither a file of 'ggafast bench' nor a table with the instance and then one column for each method"
            );
        Header = all[0].Cells;
        Footers = Array.FindAll(all[1..], IsFooter);
        Rows = [.. all[1..].Except(Footers)];
        decimalMark = Numerals.ProvenMark(Rows.SelectMany(row => row.Cells.Skip(1)));
    }

    public string Name => source.Name;

    public IEnumerable<string> Notes =>
        Footers.Select(row =>
            $"Row {row.Number} of {Name}, {InputException.Quote(row[0])}, is not taken as an instance."
        );

    private string[] Header { get; }

    private SheetRow[] Rows { get; }

    /// <summary>The rows of means and the footnotes.</summary>
    private SheetRow[] Footers { get; }

    /// <summary>Its cells. Each is added to <paramref name="taken"/>, and refused if it is there already.</summary>
    public IEnumerable<Observation> Observations(HashSet<(string Method, string Instance)> taken)
    {
        for (int column = 1; column < Header.Length; column++)
        {
            foreach (SheetRow row in Rows)
            {
                if (!taken.Add((Header[column], row[0])))
                    throw Error(row, column, $"this method has a result for {InputException.Quote(row[0])} already");
                yield return new(Header[column], row[0], Value(row, column));
            }
        }
    }

    /// <summary>Infinity if the method has no result.</summary>
    private double Value(SheetRow row, int column)
    {
        if (row.Cells.Length > Header.Length)
            throw Error(row, column, "the row has more cells than the header");
        if (IsNoResult(row[column]))
            return double.PositiveInfinity;
        return Numerals.Parse(WithoutPercent(row[column]), decimalMark, mayBeGrouped: true, out string? fault)
            ?? throw Error(row, column, fault!);
    }

    private InputException Error(SheetRow row, int column, string cause) =>
        source.Error($"row {row.Number}, column {InputException.Quote(Header[column])}", cause);

    /// <summary>The widest row, and among equals one that has names in it.</summary>
    private static int HeaderScore(string[] cells)
    {
        if (cells.Length < 2)
            return 0;
        bool hasNames = cells.Skip(1).Any(cell => !IsNoResult(cell) && !Numerals.IsNumber(WithoutPercent(cell)));
        return cells.Length + (hasNames ? 1 : 0);
    }

    private static bool IsFooter(SheetRow row) =>
        row.Cells.Skip(1).All(NoResult.Contains)
        || row[0].Split(' ')[0].ToUpperInvariant() is "TOTAL" or "SUM" or "MEAN" or "AVERAGE" or "ALL";

    private static bool IsNoResult(string cell) => NoResult.Contains(cell.ToUpperInvariant());

    private static string WithoutPercent(string cell) => cell.TrimEnd('%', ' ');
}
