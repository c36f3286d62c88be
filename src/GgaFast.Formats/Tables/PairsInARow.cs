namespace GgaFast.Formats.Tables;

/// <summary>
/// A row with two places is a pair. It stays as the delivery, and its pickup becomes a row of its own at the end of the table, under the
/// same row number.
/// </summary>
internal static class PairsInARow
{
    /// <summary>Adds the pickups' rows and ids, and returns the places of each pair's rows.</summary>
    public static List<(int Pickup, int Delivery)> Split(Table table, List<string> ids)
    {
        Column[] ofPickup = [.. StopRoles.AtPickup.Select(table.Find).OfType<Column>()];
        Column[] place = Array.FindAll(ofPickup, column => column.Role!.Content is Content.Coordinate or Content.Place);
        (Column From, Column To)[] moves = Array.ConvertAll(ofPickup, column => (column, Counterpart(table, column)));
        HashSet<string> taken = [.. ids];
        List<(int, int)> pairs = [];
        foreach (var (index, row) in table.Rows.Index().ToArray())
        {
            if (ofPickup.FirstOrDefault(column => row[column.Index].Length > 0) is not { } filled)
                continue;
            if (place.All(column => row[column.Index].Length == 0))
                throw table.Error(row, filled, "the row has no place to pick up at; fill that in, or clear this cell");

            string id = $"{ids[index]} pickup";
            ids.Add(
                taken.Add(id)
                    ? id
                    : throw table.Error(row, $"its pickup would get the id '{id}', which another row has; change that")
            );
            pairs.Add((table.Rows.Count, index));
            table.Rows.Add(PickupOf(table, row, moves));
        }

        return pairs;
    }

    /// <summary>The column that says the same of the delivery. A table that lacks it gets an empty one.</summary>
    private static Column Counterpart(Table table, Column ofPickup)
    {
        Role role = ofPickup.Role!.Elsewhere!;
        if (table.With(role) is [var own, ..])
            return own.Unit == ofPickup.Unit || ofPickup.Unit.Length == 0
                ? own
                : throw table.Source.Error($"{ofPickup.Quoted} and {own.Quoted} need the same unit");
        if (role.Content is Content.Coordinate or Content.Place)
            throw table.Source.Error(
                $"{ofPickup.Quoted} is the {ofPickup.Role.Meaning}, but no column is the {role.Meaning} of the delivery"
            );
        return table.AddEmpty(ofPickup with { Role = role });
    }

    /// <summary>It keeps what holds for the whole order, and the text. The load, the times and a prize stay with the delivery.</summary>
    private static SheetRow PickupOf(Table table, SheetRow row, (Column From, Column To)[] moves)
    {
        Role[] ofOrder =
        [
            StopRoles.Skills,
            StopRoles.Need,
            StopRoles.Priority,
            StopRoles.Name,
            StopRoles.Status,
            StopRoles.IsClosed,
        ];
        string Cell(Column column)
        {
            if (column.Role == StopRoles.Prize && row[column.Index].Length > 0)
                return "0";
            return column.Role is null || ofOrder.Contains(column.Role) ? row[column.Index] : "";
        }

        string[] cells = Array.ConvertAll(table.Columns, Cell);
        foreach (var (from, to) in moves)
            cells[to.Index] = row[from.Index];
        return row with { Cells = cells };
    }
}
