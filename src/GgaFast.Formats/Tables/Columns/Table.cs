using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>A table whose columns have their roles. It reads cells as numbers, and words its errors with row and column.</summary>
internal sealed class Table
{
    private readonly Dictionary<Column, char?> marks = [];
    private readonly char? declaredMark;
    private readonly int headerRow;

    /// <summary>Where this table's columns begin among the findings, which other tables share.</summary>
    private readonly int firstFinding;

    /// <summary>With other tables beside it, advice must say which one it is for.</summary>
    private readonly bool hasCompanions;

    /// <param name="source">The file.</param>
    /// <param name="roles">What its columns can mean.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="scope">Its name in --column, if that is not the roles' own.</param>
    public Table(Source source, Role[] roles, ReadOptions options, string? scope = null)
    {
        source.RequireAtMost(Limits.TableBytes);
        Source = source;
        Matcher = new(roles, options.Columns) { Scope = scope ?? roles[0].Section };
        hasCompanions =
            (options.Fleet ?? options.Traffic) is not null
            || (options.Depot is { } depot && source.HasCompanion(depot));
        declaredMark = options.DecimalMark;
        (SheetRow header, Rows) = TableRows.Read(source, Matcher);
        headerRow = header.Number;
        Columns = ColumnChoice.Choose(
            Matcher,
            header.Cells,
            Rows,
            options.Capacity?.Count ?? options.NamedCapacity?.Count ?? 0
        );
        if (Matcher.Scope == StopRoles.Id.Section)
            AddRows(options.AddedRows);
        Array.ForEach(Columns, TidyValues);
        firstFinding = source.Findings.Columns.Count;
        source.Findings.Columns.AddRange(Columns.Select(column => Finding(column, column.Role?.Meaning ?? "not read")));
    }

    public Source Source { get; }

    public HeaderMatcher Matcher { get; }

    public Column[] Columns { get; private set; }

    public List<SheetRow> Rows { get; }

    /// <summary>The columns that were asked for.</summary>
    public HashSet<Column> Used { get; } = [];

    /// <summary>The places of the columns that a doubt has asked about.</summary>
    public HashSet<int> Doubted { get; } = [];

    /// <summary>All headers, for a message.</summary>
    public string Headers => InputException.Quote(Columns.Select(column => column.Header), most: 30);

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

    public IEnumerable<string> Cells(Column column) => Rows.Select(row => row[column.Index]);

    /// <summary>The option that gives a column a meaning, ready to paste.</summary>
    public string Option(Column column, string meaning)
    {
        bool isPlain =
            column.Header.Length is > 0 and <= 60 && !column.Header.Any(char.IsControl) && column.Header[0] != '-';
        bool isUnique = Columns.Count(other => HeaderMatcher.Names(column.Header, other.Index, other.Header)) == 1;
        string header = isPlain && isUnique ? column.Header : $"#{column.Index + 1}";
        return $"--column {InputException.ForShell($"{(hasCompanions ? $"{Matcher.Scope}:" : "")}{header}={meaning}")}";
    }

    /// <summary>Says what has become of a column.</summary>
    public void Account(Column column, string fate) =>
        Source.Findings.Columns[firstFinding + column.Index] = Finding(column, fate);

    /// <summary>Gives an unused column a role that its header alone could not tell.</summary>
    public Column Reinterpret(Column column, Role role, string unit)
    {
        Columns[column.Index] = column with { Role = role, Unit = unit };
        TidyValues(Columns[column.Index]);
        Account(Columns[column.Index], role.Meaning);
        return Use(Columns[column.Index])!;
    }

    /// <summary>Adds a column that the file lacks, for rows that are made from its own.</summary>
    public Column AddEmpty(Column like)
    {
        Columns = [.. Columns, like with { Index = Columns.Length }];
        return Use(Columns[^1])!;
    }

    /// <summary>The columns that have a role, without marking them as used.</summary>
    public Column[] With(Role role) => Array.FindAll(Columns, column => column.Role == role);

    /// <summary>Whether a column of the role has any value.</summary>
    public bool States(Role role) => With(role).Any(column => Cells(column).Any(cell => cell.Length > 0));

    /// <summary>The column of a role. Of several, a role that repeats takes the one with its preferred name.</summary>
    public Column? Find(Role role)
    {
        Column[] found = PreferredFirst(role);
        if (found is [var first, var second, ..] && !role.Repeats)
            throw Source.Error(
                $"row {headerRow}",
                $"the columns {first.Quoted} and {second.Quoted} both look like the {role.Meaning}; "
                    + $"keep the first with {Option(second, HeaderMatcher.Ignore)}, "
                    + $"or the second with {Option(first, HeaderMatcher.Ignore)}"
            );
        return Use(found.FirstOrDefault());
    }

    /// <summary>Of the columns that look like ids, the first that tells all rows apart.</summary>
    public Column? FindId(Role role)
    {
        Column[] found = PreferredFirst(role);
        Column? unique = Array.Find(found, column => Cells(column).Distinct().Count() == Rows.Count);
        return Use(unique ?? Array.Find(found, column => column.Certainty >= Certainty.Known));
    }

    /// <summary>All columns of a role, in an order that does not depend on their places.</summary>
    public Column[] FindAll(Role role)
    {
        Column[] found =
        [
            .. With(role)
                .OrderBy(column => role.Headers.Contains(column.Stem) ? role.Rank(column.Stem) : -1)
                .ThenBy(column => column.Key + column.Unit, StringComparer.Ordinal)
                .ThenBy(column => column.Header, StringComparer.Ordinal),
        ];
        Array.ForEach(found, column => Use(column));
        return found;
    }

    /// <summary>Marks a column as used, which one with a spreadsheet's error in it cannot be.</summary>
    public Column? Use(Column? column)
    {
        if (column is null || !Used.Add(column))
            return column;
        if (Rows.Find(row => Workbook.IsError(row[column.Index])) is { } broken)
        {
            string cell = $"{Workbook.ColumnName(column.Index)}{broken.Number}";
            throw Error(
                broken,
                column,
                $"cell {cell} holds the error {broken[column.Index]}; correct it, or give {Option(column, HeaderMatcher.Ignore)}"
            );
        }

        return column;
    }

    /// <summary>In the column's unit. Null for an empty cell or an absent column.</summary>
    public double? Number(SheetRow row, Column? column, bool mayBeGrouped = true)
    {
        if (column?.Role?.Content != Content.Number)
            return column is null ? null : Number(row, column, row[column.Index], mayBeGrouped);
        (string amount, string unit) = Quantity.Split(row[column.Index]);
        if (unit.Length == 0 || Quantity.CountTheSame(unit, column.Unit))
            return Number(row, column, amount);
        if (Measure.Named(unit) is { } own && Measure.Of(column) is { } wanted && own.Kind == wanted.Kind)
            return Measure.Convert(Number(row, column, amount)!.Value, own, wanted);
        throw Error(
            row,
            column,
            $"{InputException.Quote(row[column.Index])} is not a number in the unit of the column; correct the cell"
        );
    }

    public double? Number(SheetRow row, Column column, string text, bool mayBeGrouped = true)
    {
        if (text.Length == 0)
            return null;
        if (!marks.TryGetValue(column, out char? mark))
            marks[column] = mark = declaredMark ?? ProvenMark([column]) ?? ProvenMark([.. Used]);
        if (Numerals.Parse(text, mark, mayBeGrouped, out string? fault) is double value)
            return value;
        string advice = Numerals.IsNumber(text)
            ? ""
            : $"; correct the cell, or give {Option(column, HeaderMatcher.Ignore)}";
        throw Error(row, column, fault + advice);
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

    /// <summary>Null for an empty cell or an absent column.</summary>
    public bool? YesOrNo(SheetRow row, Column? column)
    {
        string text = Text(row, column);
        if (text.Length == 0)
            return null;
        return Answers.Of(text)
            ?? throw Error(row, column!, $"yes or no is expected, not {InputException.Quote(text)}");
    }

    public InputException Error(SheetRow row, string cause) => Source.Error($"row {row.Number}", cause);

    /// <summary>If --column has given the column its meaning, that may have been bad advice, so the way back is named too.</summary>
    public InputException Error(SheetRow row, Column column, string cause)
    {
        bool needsWayBack =
            column.Certainty == Certainty.Given && !cause.Contains("--column", StringComparison.Ordinal);
        string wayBack = needsWayBack ? $"; to plan without it, give {Option(column, HeaderMatcher.AsText)}" : "";
        return Source.Error($"row {row.Number}, column {column.Quoted}", cause + wayBack);
    }

    /// <summary>Notes what the columns that were read were taken for.</summary>
    public void NoteRoles(string what)
    {
        IEnumerable<string> meanings = Columns
            .Where(Used.Contains)
            .Select(column => $"{column.Quoted} is the {column.Role?.Meaning}");
        Source.Notes.Add($"{what}: {string.Join(", ", meanings)}");
    }

    /// <summary>An order that was typed in may have reached the file since.</summary>
    private void AddRows(IReadOnlyList<string[]> added)
    {
        Column? id = PreferredFirst(StopRoles.Id).FirstOrDefault();
        foreach (string[] cells in added)
        {
            var row = new SheetRow((Rows.LastOrDefault()?.Number ?? headerRow) + 1, [.. cells], cells.Length);
            if (id is not null && Cells(id).Contains(row[id.Index]))
                Source.Warn(
                    $"the added order {InputException.Quote(row[id.Index])} is left out, as the table has that id already"
                );
            else
                Rows.Add(row);
        }
    }

    private ColumnFinding Finding(Column column, string meaning)
    {
        string example = Cells(column).LastOrDefault(cell => cell.Length > 0) ?? "";
        return new(Source.Name, column.Header, meaning, column.Role is null ? "" : column.Unit, example);
    }

    /// <summary>Ids and names stay as written. In other cells, wide digits become plain ones, and N/A nothing.</summary>
    private void TidyValues(Column column)
    {
        if (column.Role is null or { Content: Content.Label })
            return;
        bool limitsLoad = column.Role == StopRoles.Demand || column.Role == FleetRoles.Capacity;
        if (
            limitsLoad
            && Rows.Find(row => row[column.Index].Any(char.IsLetter) && Contents.IsEmpty(row[column.Index]))
                is { } unknown
        )
            Source.Warn(
                $"in row {unknown.Number}, {column.Quoted} is {InputException.Quote(unknown[column.Index])}, which counts as an empty cell"
            );
        foreach (string[] cells in Rows.Select(row => row.Cells).Where(cells => column.Index < cells.Length))
            cells[column.Index] = Contents.IsEmpty(cells[column.Index]) ? "" : Spelling.Narrow(cells[column.Index]);
    }

    private Column[] PreferredFirst(Role role) => [.. With(role).OrderBy(column => role.Rank(column.Key))];

    /// <summary>A workbook's true numbers are spelt with a point here, which says nothing about its text in other columns.</summary>
    private char? ProvenMark(Column[] columns)
    {
        if (Source.IsWorkbook && columns.Length > 1)
            return null;
        return Numerals.ProvenMark(Rows.SelectMany(row => columns.Select(column => row[column.Index])));
    }
}
