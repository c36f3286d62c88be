namespace GgaFast.Formats.Tables;

/// <summary>Pairs each load of the stops with the fleet's column that names it, or else with the next plain one.</summary>
internal static class CapacityColumns
{
    public static Column[] For(Column[] demands, Table fleet)
    {
        Column[] all = Table.AsWritten(fleet.With(FleetRoles.Capacity));
        Dictionary<Column, Column?> named = demands.ToDictionary(
            demand => demand,
            demand => Array.Find(all, column => column.Key == demand.Key)
        );
        foreach (Column demand in demands)
            named[demand] ??= Array.Find(all, column =>
                !named.ContainsValue(column) && HoldsTheSame(column, demand, demands.Length)
            );

        Column[] plain = Table.AsWritten([.. all.Where(column => IsPlain(column) && !named.ContainsValue(column))]);
        Column[] unnamed = [.. Table.AsWritten(demands).Where(demand => named[demand] is null)];
        Column? Plain(Column demand)
        {
            if (demands.Length > 1)
                return plain.ElementAtOrDefault(Array.IndexOf(unnamed, demand));
            Column? only = all is [var one] && demand.Load is null ? one : null;
            return Array.Find(plain, column => MeasureTheSame(column, demand)) ?? plain.FirstOrDefault() ?? only;
        }

        InputException Missing(Column demand) =>
            fleet.Source.Error(
                $"no column gives the capacity for {demand.Quoted}; there are {fleet.Headers}; "
                    + $"name one 'capacity {demand.Key}', or give --column 'HEADER=capacity {demand.Key}'"
            );
        return Array.ConvertAll(demands, demand => named[demand] ?? Plain(demand) ?? throw Missing(demand));
    }

    private static bool IsPlain(Column column) =>
        FleetRoles.Capacity.Headers.Contains(column.Stem) || FleetRoles.Capacity.LikelyHeaders.Contains(column.Stem);

    /// <summary>"max weight" holds "Gewicht", and among several loads so does "capacity (kg)".</summary>
    private static bool HoldsTheSame(Column column, Column demand, int loads)
    {
        if (IsPlain(column) && loads == 1)
            return false;
        bool sharesUnit = column.Unit.Length > 0 && (column.Unit == demand.Unit || column.Unit == demand.Key);
        return sharesUnit || (column.Load is not null && column.Load == demand.Load);
    }

    private static bool MeasureTheSame(Column capacity, Column demand) =>
        Measure.Of(capacity) is { } own && own.Kind == Measure.Of(demand)?.Kind;
}
