namespace GgaFast.Formats.Tables;

/// <summary>Pairs each load of the stops with the fleet's column that names it, or else with the next plain one.</summary>
internal static class CapacityColumns
{
    /// <summary>A load that is less sure than another is read all the same if the fleet has a capacity for it.</summary>
    public static void ConfirmLoads(Table stops, Table fleet)
    {
        foreach (
            Column column in Array.FindAll(stops.Columns, column =>
                column.IsOpen && Contents.Mostly(stops.Cells(column), Quantity.IsOne)
            )
        )
        {
            Column load = stops.Matcher.Best(column.Index, column.Header);
            bool Holds(Column other) => other.Key == load.Key || (other.Load is not null && other.Load == load.Load);
            bool isSpare = load.Role == StopRoles.Demand && !stops.With(StopRoles.Demand).Any(Holds);
            if (isSpare && fleet.With(FleetRoles.Capacity).Any(capacity => !IsPlain(capacity) && Holds(capacity)))
                stops.Reinterpret(load, StopRoles.Demand, load.Unit);
        }
    }

    public static Column[] For(Table stops, Column[] demands, Table fleet)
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

        string Advice(Column demand)
        {
            Column? numbers = Array.Find(fleet.Columns, column =>
                column.IsOpen && Looks.Of(fleet, column) == Look.Amounts
            );
            string naming = numbers is null ? "" : $", as with {fleet.Option(numbers, $"capacity {demand.Key}")}";
            return $"name one 'capacity {demand.Key}'{naming}, or plan without that load by {stops.Option(demand, HeaderMatcher.AsText)}";
        }

        InputException Missing(Column demand) =>
            fleet.Source.Error(
                $"no column gives the capacity for {demand.Quoted}; there are {fleet.Headers}; " + Advice(demand)
            );
        return Array.ConvertAll(demands, demand => named[demand] ?? Plain(demand) ?? throw Missing(demand));
    }

    private static bool IsPlain(Column column) => FleetRoles.Capacity.HasHeader(column.Stem);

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
