namespace GgaFast.Formats.Tables;

/// <summary>Pairs each load of the stops with the fleet's column that names it, or else with the next plain one.</summary>
internal static class CapacityColumns
{
    public static Column[] For(Column[] demands, Table fleet)
    {
        Dictionary<Column, Column?> named = demands.ToDictionary(
            demand => demand,
            demand => Array.Find(fleet.Columns, column => Names(column, demand, demands.Length))
        );
        Column[] plain =
        [
            .. Table.AsWritten(fleet.With(FleetRoles.Capacity)).Where(column => !named.ContainsValue(column)),
        ];
        Column[] unnamed = [.. Table.AsWritten(demands).Where(demand => named[demand] is null)];
        Column? Plain(Column demand)
        {
            Column? ofSameKind =
                demands.Length == 1 ? Array.Find(plain, column => MeasureTheSame(column, demand)) : null;
            return ofSameKind ?? plain.ElementAtOrDefault(Array.IndexOf(unnamed, demand));
        }

        InputException Missing(Column demand) =>
            fleet.Source.Error($"no column gives the capacity for {demand.Quoted}; name one 'capacity {demand.Key}'");
        return Array.ConvertAll(demands, demand => named[demand] ?? Plain(demand) ?? throw Missing(demand));
    }

    /// <summary>"max weight" names the weight, and among several loads so does "capacity (kg)".</summary>
    private static bool Names(Column column, Column demand, int loads)
    {
        if (column.Role is null)
            return column
                    .Key.Replace("capacity", "", StringComparison.Ordinal)
                    .Replace("max", "", StringComparison.Ordinal) == demand.Key;
        if (column.Role != FleetRoles.Capacity || loads == 1 || column.Unit.Length == 0)
            return false;
        return column.Unit == demand.Unit || column.Unit == demand.Key || MeasureTheSame(column, demand);
    }

    private static bool MeasureTheSame(Column capacity, Column demand) =>
        Measure.Of(capacity) is { } own && own.Kind == Measure.Of(demand)?.Kind;
}
