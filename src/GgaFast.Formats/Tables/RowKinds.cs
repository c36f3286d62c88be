using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Finds the rows whose type says that they are no deliveries.</summary>
internal static class RowKinds
{
    public static Func<SheetRow, bool> IsPickupRow(Table table)
    {
        Column[] types = table.With(StopRoles.Kind);
        foreach (Column column in types)
        {
            if (
                table.Rows.Find(row =>
                    Spelling.Key(row[column.Index]) is "break" or "reload" or "pickupanddelivery" or "pickupdelivery"
                ) is
                { } row
            )
                table.Source.Doubt(
                    $"row {row.Number}, column {column.Quoted}: a stop of type {InputException.Quote(row[column.Index])} is not supported; "
                        + "breaks and reloads belong in --fleet, and a load to collect in a column 'pickup'; "
                        + $"to plan all as they stand, give {table.Option(column, HeaderMatcher.Ignore)}"
                );
        }

        HashSet<SheetRow> pickups = [.. types.SelectMany(column => Pickups(table, column))];
        table.Used.UnionWith(types.Where(column => Pickups(table, column).Any()));
        return pickups.Contains;
    }

    /// <summary>
    /// The rows that a column calls pickups. Under an unknown header, a lone "collect" among many other words is only
    /// text.
    /// </summary>
    public static IEnumerable<SheetRow> Pickups(Table table, Column column)
    {
        bool isType = column.Role is not null;
        string[] kinds =
        [
            .. table.Cells(column).Select(Spelling.Key).Where(kind => kind.Length > 0).Distinct().Take(10),
        ];
        bool areLetters =
            kinds.All(kind => kind is "p" or "d" or "t" || HeaderWords.Is("depot", kind))
            && (isType || kinds.Contains("d"));
        bool IsPickup(string cell) => HeaderWords.Is("pickup", cell) || (areLetters && Spelling.Key(cell) == "p");
        bool listsKinds =
            isType
            || areLetters
            || 2 * kinds.Count(kind => IsPickup(kind) || HeaderWords.Is("delivery", kind)) >= kinds.Length;
        return listsKinds ? table.Rows.Where(row => IsPickup(row[column.Index])) : [];
    }
}
