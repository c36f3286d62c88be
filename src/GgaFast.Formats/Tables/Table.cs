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

    /// <summary>A column of another kind of table makes the row a poor header, so that another sheet is preferred.</summary>
    public static int Score(string[] cells, Role[] roles)
    {
        Role[] found = cells.Length > Limits.Columns ? [] : [.. cells.Select(cell => Column.Of(0, cell, roles).Role).OfType<Role>().Distinct()];
        return Math.Min(found.Length, Array.Exists(found, role => role.Foreign) ? 2 : int.MaxValue);
    }

    /// <summary>The column of a role. Of several, a role that repeats takes the one with its preferred name.</summary>
    public Column? Find(Role role)
    {
        Column[] found = Candidates(role);
        if (found.Length > 1 && !role.Repeats)
            throw Source.Error($"row {Header}", $"the columns {InputException.Quote(found[0].Header)} and {InputException.Quote(found[1].Header)} both look like the {role.Meaning}; rename or remove one");
        Used.UnionWith(found.Take(1));
        return found.FirstOrDefault();
    }

    /// <summary>Of the columns that look like ids, the first that tells all rows apart.</summary>
    public Column? FindId(Role role)
    {
        Column[] found = Candidates(role);
        Column? id = Array.Find(found, column => Rows.DistinctBy(row => row[column.Index]).Count() == Rows.Count) ?? found.FirstOrDefault();
        Used.UnionWith(id is null ? [] : [id]);
        return id;
    }

    /// <summary>All columns of a role, in an order that does not depend on their places.</summary>
    public Column[] FindAll(Role role)
    {
        Column[] found = [.. Columns.Where(column => column.Role == role)
            .OrderBy(column => Array.FindLastIndex(role.Names, name => name == column.Stem)).ThenBy(column => column.Key + column.Unit, StringComparer.Ordinal)];
        Used.UnionWith(found);
        return found;
    }

    /// <summary>Numbered columns, such as demand2 and demand1, by their numbers; any others as they stand in the file.</summary>
    public static Column[] AsWritten(Column[] columns) =>
        [.. columns.OrderBy(column => columns.DistinctBy(each => each.Stem).Count() == 1 ? column.Key : "", StringComparer.Ordinal).ThenBy(column => column.Index)];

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

    /// <summary>A capacity, in the unit of the demand that it holds.</summary>
    public double? Capacity(SheetRow row, Column? column, Column? demand)
    {
        (Measure? own, Measure? wanted) = (Measure.Of(column), Measure.Of(demand));
        if (own is not null && wanted is not null && own.Kind != wanted.Kind)
            throw Error(row, column!, $"it is a {own.Kind}, and the demand {InputException.Quote(demand!.Header)} is a {wanted.Kind}");
        return Number(row, column) is double amount ? Measure.Convert(amount, own, wanted) : null;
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

    private Column[] Candidates(Role role) => [.. Columns.Where(column => column.Role == role).OrderBy(column => (uint)Array.IndexOf(role.Names, column.Key))];

    private char? Evidence(Column[] columns) => Source.IsWorkbook && columns.Length > 1 ? null
        : Rows.SelectMany(row => columns.Select(column => Numerals.ProvenMark(row[column.Index]))).FirstOrDefault(mark => mark is not null);
}
