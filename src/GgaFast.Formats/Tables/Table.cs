using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A table whose columns are matched by name. It reads cells as numbers, and words its errors with row and column.</summary>
internal sealed class Table
{
    /// <summary>Rows that a table may have beyond the most stops, for its depots.</summary>
    private const int SpareRows = 1000;

    private readonly Dictionary<Column, char?> marks = [];
    private readonly char? declaredMark;
    private readonly int headerRow;

    /// <param name="source">The file.</param>
    /// <param name="roles">What its columns can mean.</param>
    /// <param name="options">The user's choice of decimal mark.</param>
    /// <param name="expected">What to say if no row is a header.</param>
    public Table(Source source, Role[] roles, ReadOptions options, string expected)
    {
        source.RequireAtMost(Limits.TableBytes);
        Source = source;
        declaredMark = options.DecimalMark;
        using IEnumerator<SheetRow> rows = Sheet.FromHeader(source, cells => Score(cells, roles)).GetEnumerator();
        if (!rows.MoveNext())
            throw source.Error(expected);
        headerRow = rows.Current.Number;
        Columns = [.. rows.Current.Cells.Select((cell, index) => Column.Of(index, cell, roles))];
        while (rows.MoveNext())
            Add(rows.Current);
        RefuseUnsupportedRules();
    }

    public Source Source { get; }

    public Column[] Columns { get; }

    public List<SheetRow> Rows { get; } = [];

    /// <summary>The columns that were asked for.</summary>
    public HashSet<Column> Used { get; } = [];

    /// <summary>A column of another kind of table makes the row a poor header, so that another sheet is preferred.</summary>
    public static int Score(string[] cells, Role[] roles)
    {
        if (cells.Length > Limits.Columns)
            return 0;
        Role[] found = [.. cells.Select(cell => Column.Of(0, cell, roles).Role).OfType<Role>().Distinct()];
        return found.Any(role => role.Foreign) ? Math.Min(found.Length, 2) : found.Length;
    }

    /// <summary>Numbered columns, such as demand2 and demand1, by their numbers; any others as they stand in the file.</summary>
    public static Column[] AsWritten(Column[] columns)
    {
        bool numbered = columns.DistinctBy(column => column.Stem).Count() == 1;
        return
        [
            .. columns
                .OrderBy(column => numbered ? column.Key : "", StringComparer.Ordinal)
                .ThenBy(column => column.Index),
        ];
    }

    public static string Text(SheetRow row, Column? column) => column is null ? "" : row[column.Index];

    /// <summary>Words typed into two tables must match, so their case is dropped.</summary>
    public static string[] List(SheetRow row, Column? column) =>
        Text(row, column)
            .ToLowerInvariant()
            .Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The columns that have a role, without marking them as used.</summary>
    public Column[] With(Role role) => Array.FindAll(Columns, column => column.Role == role);

    /// <summary>The column of a role. Of several, a role that repeats takes the one with its preferred name.</summary>
    public Column? Find(Role role)
    {
        Column[] found = PreferredFirst(role);
        if (found is [var first, var second, ..] && !role.Repeats)
            throw Source.Error(
                $"row {headerRow}",
                $"the columns {first.Quoted} and {second.Quoted} both look like the {role.Meaning}; rename or remove one"
            );
        Used.UnionWith(found.Take(1));
        return found.FirstOrDefault();
    }

    /// <summary>Of the columns that look like ids, the first that tells all rows apart.</summary>
    public Column? FindId(Role role)
    {
        Column[] found = PreferredFirst(role);
        Column? id = Array.Find(found, column => Rows.DistinctBy(row => row[column.Index]).Count() == Rows.Count)
            ?? found.FirstOrDefault();
        if (id is not null)
            Used.Add(id);
        return id;
    }

    /// <summary>All columns of a role, in an order that does not depend on their places.</summary>
    public Column[] FindAll(Role role)
    {
        Column[] found =
        [
            .. With(role)
                .OrderBy(column => Array.LastIndexOf(role.Headers, column.Stem))
                .ThenBy(column => column.Key + column.Unit, StringComparer.Ordinal),
        ];
        Used.UnionWith(found);
        return found;
    }

    /// <summary>Null for an empty cell or an absent column.</summary>
    public double? Number(SheetRow row, Column? column, bool mayBeGrouped = true) =>
        column is null ? null : Number(row, column, row[column.Index], mayBeGrouped);

    public double? Number(SheetRow row, Column column, string text, bool mayBeGrouped = true)
    {
        if (text.Length == 0)
            return null;
        if (!marks.TryGetValue(column, out char? mark))
            marks[column] = mark = declaredMark ?? ProvenMark([column]) ?? ProvenMark([.. Used]);
        return Numerals.Parse(text, mark, mayBeGrouped, out string? fault) ?? throw Error(row, column, fault!);
    }

    /// <summary>A capacity, in the unit of the demand that it holds.</summary>
    public double? Capacity(SheetRow row, Column? column, Column? demand)
    {
        var own = Measure.Of(column);
        var wanted = Measure.Of(demand);
        if (own is not null && wanted is not null && own.Kind != wanted.Kind)
            throw Error(row, column!, $"it is a {own.Kind}, and the demand {demand!.Quoted} is a {wanted.Kind}");
        return Number(row, column) is double amount ? Measure.Convert(amount, own, wanted) : null;
    }

    public int? Whole(SheetRow row, Column? column)
    {
        if (Number(row, column) is not double value)
            return null;
        if (!double.IsInteger(value) || Math.Abs(value) > int.MaxValue)
            throw Error(row, column!, $"{NumberText.Of(value)} is not a whole number");
        return (int)value;
    }

    public InputException Error(SheetRow row, string cause) => Source.Error($"row {row.Number}", cause);

    public InputException Error(SheetRow row, Column column, string cause) =>
        Source.Error($"row {row.Number}, column {column.Quoted}", cause);

    /// <summary>Notes what each column was taken for, and which were not used.</summary>
    public void Describe(string what)
    {
        IEnumerable<string> meanings = Columns
            .Where(Used.Contains)
            .Select(column => $"{column.Quoted} is the {column.Role?.Meaning ?? "capacity"}");
        Source.Notes.Add($"{what}: {string.Join(", ", meanings)}");
        string[] unused =
        [
            .. Columns
                .Where(column => !Used.Contains(column) && column.Header.Length > 0)
                .Select(column => column.Quoted),
        ];
        if (unused.Length > 0)
            Source.Notes.Add($"{what} not used: {string.Join(", ", unused)}");
    }

    private void Add(SheetRow row)
    {
        if (row.Cells.Length > Columns.Length)
            throw Error(
                row,
                $"it has {row.Cells.Length} cells, and the header has {Columns.Length}; is a separator or a decimal comma not quoted?"
            );
        bool repeatsHeader = Columns.All(column => row[column.Index] == column.Header);
        if (!repeatsHeader)
            Rows.Add(row);
        if (Rows.Count > Limits.Customers + SpareRows)
            throw Error(row, Limits.TooManyStops);
    }

    private void RefuseUnsupportedRules()
    {
        foreach (Column column in Columns.Where(column => column.Role is { Refused: true }))
        {
            if (Rows.Find(row => row[column.Index] is not ("" or "0")) is { } row)
                throw Error(row, column, $"{column.Role!.Meaning} are not supported");
        }
    }

    private Column[] PreferredFirst(Role role) =>
        [.. With(role).OrderBy(column => (uint)Array.IndexOf(role.Headers, column.Key))];

    /// <summary>A workbook's true numbers are spelt with a point here, which says nothing about its text in other columns.</summary>
    private char? ProvenMark(Column[] columns)
    {
        if (Source.IsWorkbook && columns.Length > 1)
            return null;
        return Numerals.ProvenMark(Rows.SelectMany(row => columns.Select(column => row[column.Index])));
    }
}
