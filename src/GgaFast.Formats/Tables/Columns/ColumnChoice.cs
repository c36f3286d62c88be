using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Gives each column of a table the role that its header and its cells together support.</summary>
internal static class ColumnChoice
{
    public static Column[] Choose(HeaderMatcher matcher, string[] headers, List<SheetRow> rows, int capacities)
    {
        Column[] columns =
        [
            .. headers.Select((header, index) => matcher.Readings(index, header).First(reading => Fits(reading, rows))),
        ];
        columns = ColumnsByCells.Correct(columns, column => Cells(column, rows));

        // As many numbers in --capacity as there are likely loads show that all of them are meant.
        bool keepsLoads = capacities == columns.Count(column => column.Role == StopRoles.Demand);
        bool Stays(Column column) => (keepsLoads && column.Role == StopRoles.Demand) || !Yields(column, columns);
        Column[] kept = Array.ConvertAll(columns, column => !Stays(column) ? column with { Role = null } : column);
        return Array.ConvertAll(kept, column => WithUnitOfCells(column, rows));
    }

    private static IEnumerable<string> Cells(Column column, List<SheetRow> rows) =>
        rows.Select(row => row[column.Index]);

    private static bool Fits(Column reading, List<SheetRow> rows) =>
        reading.Role is not { } role
        || reading.Certainty >= Certainty.Known
        || Contents.Mostly(Cells(reading, rows), cell => role.Content.Fits(cell));

    /// <summary>Whether a surer column says the same thing. Loads of different kinds, and types of row, stand side by side.</summary>
    private static bool Yields(Column column, Column[] all)
    {
        if (
            column.Role is not { } role
            || role == StopRoles.Kind
            || role == StopRoles.Pickup
            || (role.Repeats && role.Content == Content.YesOrNo)
        )
            return false;
        Column[] surer = [.. all.Where(other => other.Certainty > column.Certainty && Overlap(other.Role, role))];
        if (role != StopRoles.Demand && role != FleetRoles.Capacity)
            return surer.Length > 0;
        if (column.Certainty == Certainty.Known)
            return false;
        return surer.Any(other => other.Certainty == Certainty.Known || other.Load == column.Load);
    }

    private static bool Overlap(Role? surer, Role role)
    {
        static bool IsPlane(Role? role) => role == StopRoles.X || role == StopRoles.Y;
        static bool IsDegrees(Role? role) => role == StopRoles.Latitude || role == StopRoles.Longitude;
        static bool IsEnd(Role? role) => role == StopRoles.Ready || role == StopRoles.Due;
        if (surer == role || (IsPlane(surer) && IsDegrees(role)))
            return true;
        if (role == StopRoles.Place)
            return IsPlane(surer) || IsDegrees(surer);
        return (role == StopRoles.Window && IsEnd(surer)) || (surer == StopRoles.Window && IsEnd(role));
    }

    /// <summary>A column whose header names no unit counts in the one that most of its cells name.</summary>
    private static Column WithUnitOfCells(Column column, List<SheetRow> rows)
    {
        if (column.Role?.Content != Content.Number || Measure.Of(column) is not null)
            return column;
        var units = Cells(column, rows)
            .Select(cell => Quantity.Split(Spelling.Narrow(cell)).Unit)
            .Where(unit => unit.Length > 0)
            .CountBy(unit => unit);
        string? usual = units
            .OrderByDescending(unit => unit.Value)
            .ThenBy(unit => unit.Key, StringComparer.Ordinal)
            .FirstOrDefault()
            .Key;
        return usual is null ? column : column with { Unit = usual };
    }
}
