namespace GgaFast.Formats.Tables;

/// <summary>The columns of a table of stops that hold loads: what is delivered, and what is collected.</summary>
internal sealed class StopLoads
{
    private readonly Table table;

    /// <summary>For each dimension, the column of what is collected of it.</summary>
    private readonly Column?[] pickups;
    private readonly Func<SheetRow, bool> isPickupRow;

    public StopLoads(Table table)
    {
        this.table = table;
        isPickupRow = RowKinds.IsPickupRow(table);
        List<Column> dimensions = [.. table.FindAll(StopRoles.Demand)];
        Dictionary<Column, Column> pickupOf = [];
        foreach (Column pickup in Table.AsWritten(table.With(StopRoles.Pickup)).Where(HasAmounts))
        {
            table.Use(pickup);
            Column[] free = Table.AsWritten([.. dimensions.Except(pickupOf.Keys)]);
            string? load = LoadOf(pickup);
            Column? dimension = Array.Find(free, demand =>
                demand.Key == pickup.Key || (load is not null && demand.Load == load)
            ) ?? Array.Find(free, demand => load is null || demand.Load is null);
            if (dimension is null)
                dimensions.Add(dimension = pickup);
            pickupOf[dimension] = pickup;
        }

        Dimensions = [.. dimensions];
        pickups = Array.ConvertAll(Dimensions, dimension => pickupOf.GetValueOrDefault(dimension));
    }

    /// <summary>The column that names each load: its demand's, or its pickup's if nothing of it is delivered.</summary>
    public Column[] Dimensions { get; }

    public bool IsPickupRow(SheetRow row) => isPickupRow(row);

    /// <summary>
    /// On a row whose type is a pickup, the demand is collected. It may be below zero only in a pair, which then sorts
    /// it out.
    /// </summary>
    public Customer AddTo(Customer stop, SheetRow row, bool isInPair)
    {
        double[] demand = Array.ConvertAll(Dimensions, column =>
            column.Role == StopRoles.Demand ? table.Number(row, column) ?? 0 : 0
        );
        double[] pickup =
        [
            .. pickups.Zip(Dimensions, (column, dimension) => table.Capacity(row, column, dimension) ?? 0),
        ];
        if (isPickupRow(row))
            return stop with
            {
                Demand = new double[demand.Length],
                Pickup = OrNone([.. pickup.Zip(demand, (own, other) => own != 0 ? own : Math.Abs(other))]),
            };
        if (!isInPair && Array.FindIndex(demand, amount => amount < 0) is >= 0 and int negative)
            throw table.Error(
                row,
                Dimensions[negative],
                $"the demand is negative ({NumberText.Of(demand[negative])}); if it is a pickup, "
                    + "put it in a column 'pickup', or write 'pickup' in a column 'type'"
            );
        return stop with { Demand = demand, Pickup = OrNone(pickup) };
    }

    private static double[] OrNone(double[] loads) => loads.Any(load => load != 0) ? loads : [];

    private static string? LoadOf(Column pickup) =>
        pickup.Load ?? HeaderWords.MeaningOf("loads", pickup.Key.Replace("pickup", "", StringComparison.Ordinal));

    private bool HasAmounts(Column column) => table.Cells(column).Any(cell => cell.Trim('0', '.', ',').Length > 0);
}
