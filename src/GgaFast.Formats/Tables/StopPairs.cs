namespace GgaFast.Formats.Tables;

/// <summary>Joins the rows of a table into pairs: two rows with the same name under "pair", or a row that names its partner's id.</summary>
internal sealed class StopPairs
{
    private readonly Table table;
    private readonly StopLoads loads;

    /// <summary>The two rows of each pair. Where the table says which is the pickup, that is the first.</summary>
    private readonly HashSet<(int First, int Second)> ordered = [];
    private readonly List<(int First, int Second)> unordered = [];

    public StopPairs(Table table, StopLoads loads, List<string> ids, List<(int Pickup, int Delivery)> inOneRow)
    {
        this.table = table;
        ordered.UnionWith(inOneRow);
        this.loads = loads;
        AddNamed(table.Find(StopRoles.PickedUpAt), ids, namesPickup: true);
        AddNamed(table.Find(StopRoles.DeliveredTo), ids, namesPickup: false);
        if (table.With(StopRoles.Pair) is [var column, ..])
            AddShared(column);
        Rows = [.. ordered.Concat(unordered).SelectMany(pair => new[] { pair.First, pair.Second })];
    }

    public HashSet<int> Rows { get; }

    /// <summary>Puts each pair's load on its delivery, wherever the table states it.</summary>
    public void Join(List<Customer> places)
    {
        foreach (var (pickup, delivery) in ordered.Union(unordered.Select(pair => InOrder(pair, places))))
        {
            double[] loaded = Amount(places[pickup], prefersPickup: true);
            double[] dropped = Amount(places[delivery], prefersPickup: false);
            if (loaded.Any(amount => amount > 0) && dropped.Any(amount => amount > 0) && !loaded.SequenceEqual(dropped))
                throw table.Error(
                    table.Rows[delivery],
                    $"its load differs from that of its pickup in row {table.Rows[pickup].Number}; make them equal, or leave one empty"
                );
            bool keepsDemand = places[pickup].HasPickup;
            places[pickup] = places[pickup] with
            {
                Pickup = [],
                Demand = keepsDemand ? places[pickup].Demand : new double[loaded.Length],
            };
            places[delivery] = places[delivery] with
            {
                Demand = [.. loaded.Zip(dropped, Math.Max)],
                PickedUpAt = places[pickup].Id,
            };
        }
    }

    private static bool IsNone(string cell) => cell == "0" || Contents.IsEmpty(cell);

    private static double[] Amount(Customer half, bool prefersPickup) =>
        [.. (prefersPickup && half.HasPickup ? half.Pickup : half.Demand).Select(Math.Abs)];

    private void AddNamed(Column? column, List<string> ids, bool namesPickup)
    {
        Dictionary<string, int> rowOf = column is null
            ? []
            : ids.Index().ToDictionary(each => each.Item, each => each.Index);
        foreach (var (index, row) in table.Rows.Index().Where(each => !IsNone(Table.Text(each.Item, column))))
        {
            if (!rowOf.TryGetValue(row[column!.Index], out int other))
                throw table.Error(
                    row,
                    column,
                    $"no row has the id {InputException.Quote(row[column.Index])}; correct it, "
                        + $"or give {table.Option(column, HeaderMatcher.Ignore)}"
                );
            ordered.Add(namesPickup ? (other, index) : (index, other));
        }
    }

    /// <summary>
    /// A header such as "shipment id" joins rows only in a table that has pickups, and there a lone row is an ordinary
    /// stop.
    /// </summary>
    private void AddShared(Column column)
    {
        bool isCertain = column.Certainty >= Certainty.Known;
        if (!isCertain && !table.Rows.Exists(loads.IsPickupRow) && !table.States(StopRoles.Pickup))
            return;
        table.Find(StopRoles.Pair);
        var groups = Enumerable
            .Range(0, table.Rows.Count)
            .GroupBy(index => table.Rows[index][column.Index])
            .Where(group => !IsNone(group.Key));
        foreach (int[] rows in groups.Select(group => group.ToArray()).Where(rows => isCertain || rows.Length > 1))
        {
            if (rows is not [var first, var second])
                throw table.Error(
                    table.Rows[rows[0]],
                    column,
                    $"a pair has two rows, and this has {rows.Length}; correct that, or give {table.Option(column, HeaderMatcher.Ignore)}"
                );
            unordered.Add((first, second));
        }
    }

    private (int Pickup, int Delivery) InOrder((int First, int Second) pair, List<Customer> places)
    {
        int Sign(int row)
        {
            if (loads.IsPickupRow(table.Rows[row]) || places[row].HasPickup)
                return 1;
            return places[row].Demand.Any(amount => amount < 0) ? -1 : 0;
        }

        if (Sign(pair.First) == Sign(pair.Second))
            throw table.Error(
                table.Rows[pair.Second],
                $"it is in a pair with row {table.Rows[pair.First].Number}, and nothing says which is the pickup; "
                    + "write 'pickup' for one in a column 'type'"
            );
        return Sign(pair.First) > Sign(pair.Second) ? pair : (pair.Second, pair.First);
    }
}
