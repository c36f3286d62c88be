using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The columns that tie a stop to vehicles, to other stops, or to an end of its route.</summary>
/// <param name="table">The stops.</param>
/// <param name="closedIds">The orders that are done or cancelled. A stop that follows one of them waits for nothing.</param>
internal sealed class StopTies(Table table, HashSet<string> closedIds)
{
    private readonly Dictionary<string, string> groups = new(StringComparer.OrdinalIgnoreCase);
    private readonly Column? allowed = table.Find(StopRoles.Vehicles);
    private readonly Column? preferred = table.Find(StopRoles.PreferredVehicle);
    private readonly Column? cost = table.Find(StopRoles.PreferenceCost);
    private readonly Column? group = table.Find(StopRoles.Group);
    private readonly Column? after = table.Find(StopRoles.After);
    private readonly Column? position = table.Find(StopRoles.Position);

    /// <summary>Words typed into two tables must match whatever their case, so each name gets the fleet's spelling.</summary>
    public static Customer WithNamesOf(ILookup<string, string> fleet, Customer stop)
    {
        string Spelt(string name) => fleet[name].ToArray() is [string only] ? only : name;
        return stop with
        {
            AllowedVehicles = [.. stop.AllowedVehicles.Select(Spelt)],
            PreferredVehicle = stop.PreferredVehicle is { } name ? Spelt(name) : null,
        };
    }

    /// <summary>The options that would carry these columns as text, for those that some of the rows fill.</summary>
    public string OptionsToDrop(SheetRow[] rows)
    {
        IEnumerable<Column> columns = new[] { allowed, preferred, group, after, position }.OfType<Column>();
        IEnumerable<Column> filled = columns.Where(column => rows.Any(row => row[column.Index].Length > 0));
        return string.Join(' ', filled.Select(column => table.Option(column, HeaderMatcher.AsText)));
    }

    public Customer AddTo(Customer stop, SheetRow row)
    {
        string? Cell(Column? column) => Table.Text(row, column) is var text && !Contents.IsEmpty(text) ? text : null;
        return stop with
        {
            AllowedVehicles = Cell(allowed) is { } list and not "0" ? SkillColumns.Split(list) : [],
            PreferredVehicle = Cell(preferred),
            PreferenceCost = table.Number(row, cost),
            Group = Cell(group) is { } name ? GroupOf(name) : null,
            After = Cell(after) is { } id && !closedIds.Contains(id) ? id : null,
            Position = Cell(position) is { } word ? PositionOf(word, row) : RoutePosition.Any,
        };
    }

    /// <summary>A name that was typed otherwise must not part a group, so each gets its first spelling.</summary>
    private string GroupOf(string name)
    {
        string key =
            Spelling.Key(name) is { Length: > 0 } letters && !name.Any(char.IsDigit)
                ? letters
                : Spelling.Narrow(name).TrimEnd('.');
        groups.TryAdd(key, name);
        return groups[key];
    }

    private RoutePosition PositionOf(string word, SheetRow row) =>
        Enum.TryParse(HeaderWords.MeaningOf("positions", word), ignoreCase: true, out RoutePosition meant)
            ? meant
            : throw table.Error(row, position!, $"first or last is expected, not {InputException.Quote(word)}");
}
