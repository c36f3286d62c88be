using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A table whose columns are matched by name. It reads cells as numbers, and words its errors with row and column.</summary>
internal sealed class Table
{
    private readonly Dictionary<Column, char?> marks = [];
    private readonly char? declaredMark;

    public Table(Source source, Role[] roles, ReadOptions options, string expected)
    {
        source.RequireAtMost(Limits.TableBytes);
        (Source, declaredMark) = (source, options.DecimalMark);
        Column[]? columns = null;
        foreach (SheetRow row in Sheet.FromHeader(source, cells => Score(cells, roles)))
        {
            if (columns is null)
                (columns, Header) = ([.. row.Cells.Select((cell, index) => Column.Of(index, cell, roles))], row.Number);
            else if (row.Cells.Length > columns.Length)
                throw Error(row, $"it has {row.Cells.Length} cells, and the header has {columns.Length}; is a separator or a decimal comma not quoted?");
            else if (!columns.All(column => row[column.Index] == column.Header))
                Rows.Add(row);
            if (Rows.Count > Limits.Customers + 1000)
                throw Error(row, Limits.TooManyStops);
        }

        Columns = columns ?? throw source.Error(expected);
        foreach (Column column in Columns.Where(column => column.Role is { Refused: true }))
        {
            if (Rows.Find(row => row[column.Index] is not ("" or "0")) is { } row)
                throw Error(row, column, $"{column.Role!.Meaning} are not supported");
        }
    }

    public Source Source { get; }

    public Column[] Columns { get; }

    public List<SheetRow> Rows { get; } = [];

    /// <summary>The columns that were asked for.</summary>
    public HashSet<Column> Used { get; } = [];

    private int Header { get; }

    public static int Score(string[] cells, Role[] roles) =>
        cells.Length > Limits.Columns ? 0 : cells.Select(cell => Column.Of(0, cell, roles).Role).OfType<Role>().Distinct().Count();

    /// <summary>The column of a role. Of several, a role that repeats takes the one with its preferred name.</summary>
    public Column? Find(Role role)
    {
        Column[] found = [.. Columns.Where(column => column.Role == role).OrderBy(column => (uint)Array.IndexOf(role.Names, column.Key))];
        if (found.Length > 1 && !role.Repeats)
            throw Source.Error($"row {Header}", $"the columns {InputException.Quote(found[0].Header)} and {InputException.Quote(found[1].Header)} both look like the {role.Meaning}; rename or remove one");
        Used.UnionWith(found.Take(1));
        return found.FirstOrDefault();
    }

    /// <summary>All columns of a role, in an order that does not depend on their places.</summary>
    public Column[] FindAll(Role role)
    {
        Column[] found = [.. Columns.Where(column => column.Role == role)
            .OrderBy(column => Array.FindLastIndex(role.Names, name => name == column.Key.TrimEnd("0123456789".ToCharArray()))).ThenBy(column => column.Key + column.Unit, StringComparer.Ordinal)];
        Used.UnionWith(found);
        return found;
    }

    public static string Text(SheetRow row, Column? column) => column is null ? "" : row[column.Index];

    /// <summary>Words typed into two tables must match, so their case is dropped.</summary>
    public static string[] List(SheetRow row, Column? column) => Text(row, column).ToLowerInvariant().Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Null for an empty cell or an absent column.</summary>
    public double? Number(SheetRow row, Column? column, bool mayBeGrouped = true) => column is null ? null : Number(row, column, row[column.Index], mayBeGrouped);

    public double? Number(SheetRow row, Column column, string text, bool mayBeGrouped = true)
    {
        if (text.Length == 0)
            return null;
        if (!marks.TryGetValue(column, out char? mark))
            mark = marks[column] = declaredMark ?? Evidence([column]) ?? Evidence([.. Used]);
        return Numerals.Parse(text, mark, mayBeGrouped, out string? fault) ?? throw Error(row, column, fault!);
    }

    public int? Whole(SheetRow row, Column? column) => Number(row, column) is not double value ? null
        : double.IsInteger(value) && Math.Abs(value) <= int.MaxValue ? (int)value
        : throw Error(row, column!, $"{Figure.Of(value)} is not a whole number");

    public InputException Error(SheetRow row, string cause) => Source.Error($"row {row.Number}", cause);

    public InputException Error(SheetRow row, Column column, string cause) => Source.Error($"row {row.Number}, column {InputException.Quote(column.Header)}", cause);

    /// <summary>Notes what each column was taken for, and which were not used.</summary>
    public void Describe(string what)
    {
        Source.Notes.Add($"{what}: " + string.Join(", ", Columns.Where(Used.Contains).Select(column => $"{InputException.Quote(column.Header)} is the {column.Role?.Meaning ?? "capacity"}")));
        string[] unused = [.. Columns.Where(column => !Used.Contains(column) && column.Header.Length > 0).Select(column => InputException.Quote(column.Header))];
        if (unused.Length > 0)
            Source.Notes.Add($"{what} not used: {string.Join(", ", unused)}");
    }

    private char? Evidence(Column[] columns) => Source.IsWorkbook && columns.Length > 1 ? null
        : Rows.SelectMany(row => columns.Select(column => Numerals.ProvenMark(row[column.Index]))).FirstOrDefault(mark => mark is not null);
}
