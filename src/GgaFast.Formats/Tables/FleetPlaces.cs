namespace GgaFast.Formats.Tables;

/// <summary>Where the vehicles of a fleet start and end: at a place that they name by its id, or at coordinates of their own.</summary>
/// <param name="table">The fleet.</param>
/// <param name="depots">The places of the table of stops.</param>
internal sealed class FleetPlaces(Table table, Depots depots)
{
    public int? Start(SheetRow row, string vehicle) =>
        Named(row, FleetRoles.Start, () =>
            Named(row, FleetRoles.Depot, () => Own(row, FleetRoles.StartPlace, $"{vehicle} start") ?? depots.Home)
        );

    public int? End(SheetRow row, string vehicle, int? start)
    {
        int? end = Named(row, FleetRoles.End, () =>
            Own(row, FleetRoles.EndPlace, $"{vehicle} end") ?? Named(row, FleetRoles.Depot, () => start)
        );
        return table.YesOrNo(row, table.Find(FleetRoles.Returns)) == false ? null : end;
    }

    /// <summary>Null for a word such as "none".</summary>
    public int? Named(SheetRow row, Role role, Func<int?> otherwise)
    {
        Column? column = table.Find(role);
        string text = Table.Text(row, column);
        if (text.Length == 0)
            return otherwise();
        if (depots.LocationOf(text) is int location)
            return location;
        if (text.ToUpperInvariant() is "NONE" or "OPEN" or "-")
            return null;

        string hint = text.Contains(':', StringComparison.Ordinal)
            ? $"; for working hours, give {table.Option(column!, role == FleetRoles.End ? "shift end" : "shift start")}"
            : "; add a row for it there, or in a file given to --depot";
        throw table.Error(row, column!, $"the table of stops has no id {InputException.Quote(text)}{hint}");
    }

    /// <summary>Null if the row has no coordinates there.</summary>
    private int? Own(SheetRow row, Role[] roles, string id)
    {
        Column[] filled = [.. roles.Select(table.Find).OfType<Column>().Where(column => row[column.Index].Length > 0)];
        if (filled.Length == 0)
            return null;

        string ignoring = string.Join(' ', filled.Select(column => table.Option(column, HeaderMatcher.Ignore)));
        if (!depots.TakePlaces)
            throw table.Error(
                row,
                filled[0],
                $"the matrix has no place for it; name a row of the table of stops as the depot, and give {ignoring}"
            );

        double Coordinate(Role axis) =>
            Array.Find(filled, column => column.Role!.Elsewhere == axis) is { } column
                ? Coordinates.Number(table, row, column, depots.AreDegrees)
                : throw table.Error(
                    row,
                    filled[0],
                    $"the {axis.Meaning} is missing beside it; add that, or give {ignoring}"
                );
        Point place = depots.AreDegrees
            ? new(Coordinate(StopRoles.Longitude), Coordinate(StopRoles.Latitude))
            : new(Coordinate(StopRoles.X), Coordinate(StopRoles.Y));
        return depots.At(place, id, cause => table.Error(row, cause));
    }
}
