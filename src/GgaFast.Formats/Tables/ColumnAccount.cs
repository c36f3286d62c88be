namespace GgaFast.Formats.Tables;

/// <summary>
/// Accounts for every column of a table once it has been read. Each is a rule, or is carried to the outputs as text. One that is carried
/// and looks like a rule also gets a warning of its own.
/// </summary>
internal sealed class ColumnAccount
{
    private readonly Table table;
    private readonly List<(string Title, Column Column)> carried = [];

    /// <param name="table">All of its rules have been read.</param>
    /// <param name="what">The word for its columns in a note.</param>
    public ColumnAccount(Table table, string what)
    {
        this.table = table;
        Column[] read = Array.FindAll(table.Columns, table.Used.Contains);
        table.NoteRoles(what);
        foreach (Column column in read.Where(IsAddress))
            Carry(column);

        var meanings = new LikelyMeanings(table);
        foreach (Column column in table.Columns.Except(read))
            table.Account(column with { Role = null }, Settle(column, meanings));
        if (carried.Count > 0)
            table.Source.Notes.Add(
                $"{what} carried as text: {string.Join(", ", carried.Select(each => each.Column.Quoted))}"
            );
    }

    /// <summary>The row's filled cells in the carried columns.</summary>
    public IReadOnlyDictionary<string, string> FieldsOf(SheetRow row) =>
        new OrderedDictionary<string, string>(
            carried
                .Where(each => row[each.Column.Index].Length > 0)
                .Select(each => KeyValuePair.Create(each.Title, row[each.Column.Index]))
        );

    /// <summary>An address that stands in for a name is still looked for under its own header.</summary>
    private static bool IsAddress(Column column) =>
        column.Role == StopRoles.Name && HeaderWords.Is("address", column.Key);

    private static string Sight(Look look) =>
        look switch
        {
            Look.ClockTimes => "clock times",
            Look.Ranges => "ranges of times",
            Look.Durations => "durations",
            Look.Amounts => "amounts",
            Look.Prices => "prices",
            Look.YesOrNo => "yes and no",
            Look.Coordinates => "coordinates",
            Look.Ranks => "ranks",
            _ => "states",
        };

    /// <summary>Returns what has become of an unread column.</summary>
    private string Settle(Column column, LikelyMeanings meanings)
    {
        if (column.IsIgnored)
            return "ignored";
        if (table.Cells(column).All(cell => cell.Length == 0))
            return "empty";

        Carry(column);
        if (table.Doubted.Contains(column.Index))
            return "not read; see the doubt";
        if (Warning(column, meanings) is not { } warning)
            return "carried as text";
        table.Source.Warn($"{warning}; to carry it as text, give {table.Option(column, HeaderMatcher.AsText)}");
        return "not read; see the warning";
    }

    private void Carry(Column column)
    {
        bool isRepeated = carried.Exists(each => each.Title == column.Title);
        carried.Add((isRepeated ? $"{column.Title} (#{column.Index + 1})" : column.Title, column));
    }

    /// <summary>Null for a column of text.</summary>
    private string? Warning(Column column, LikelyMeanings meanings)
    {
        if (column is { Role: null, Certainty: Certainty.Given } || column.Role == StopRoles.Day)
            return null;

        Look look = Looks.Of(table, column);
        if (column.Role is { } idle)
        {
            bool isRule = idle.Content is not (Content.Label or Content.Words)
                ? look != Look.Text
                : idle == FleetRoles.Profile;
            bool placesAnyway = idle.Content is Content.Coordinate or Content.Place && idle.Elsewhere is null;
            return isRule && !placesAnyway
                ? $"{column.Quoted} is the {idle.Meaning}, and is not read, as {WhyIdle(idle)}"
                : null;
        }

        if (look == Look.Text)
            return WarningByHeader(column);
        string unread = $"{column.Quoted} holds {Sight(look)}, and is not read";
        return meanings.Of(column, look) is { } role
            ? $"{unread}; if it is the {role.Meaning}, give {table.Option(column, role.Name)}"
            : unread;
    }

    private static string WhyIdle(Role role)
    {
        if (role == FleetRoles.Profile)
            return "there is no --router";
        return role == FleetRoles.Capacity
            ? "it holds no load of the stops, or --capacity takes its place"
            : "another column or the fleet takes its place";
    }

    /// <summary>The header names a rule, and the cells are in words that are not known.</summary>
    private string? WarningByHeader(Column column)
    {
        const int ShortestPlainWord = 6;
        Role? role = table.Matcher.Best(column.Index, column.Header).Role;
        if (role == FleetRoles.Available && table.Cells(column).Any(cell => Availability.Of(cell) is not null))
            return $"{column.Quoted} looks like the availability, and is not read, as some cells are not understood; write yes or no";
        if (
            role?.Content is not (Content.Priority or Content.Range or Content.Length)
            || column.Key.Length < ShortestPlainWord
            || table.States(role)
        )
            return null;
        string example = InputException.Quote(
            table.Cells(column).LastOrDefault(cell => cell.Length > 0 && !role.Content.Fits(cell))
        );
        return $"{column.Quoted} looks like the {role.Meaning}, and is not read, "
            + $"as cells such as {example} are not understood; correct them";
    }
}
