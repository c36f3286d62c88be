namespace GgaFast.Formats.Tables;

/// <summary>The rows of one table of places, each read as a customer: the stops, or the depots that --depot names.</summary>
internal sealed class StopRows
{
    private readonly StopLoads loads;
    private readonly StopPairs pairs;
    private readonly StopTies ties;
    private readonly HashSet<SheetRow> closed;

    public StopRows(Table table, ReadOptions options)
    {
        Table = table;
        TotalRows.Remove(Table);
        if (Table.Rows.Count == 0)
            throw table.Source.Error("the table has a header but no rows; even the depot is missing");

        // A matrix may follow the order of the rows, so then those that are closed keep their places.
        closed = ClosedRows.OfStops(table, isReplanning: options.Now is not null);
        if (options.Matrices.Count == 0 && closed.Count < table.Rows.Count)
            table.Rows.RemoveAll(closed.Contains);
        IdColumn = Table.FindId(StopRoles.Id);
        Ids = ReadIds();
        string[] open = [.. Ids.Where((_, index) => !IsClosed(index))];
        ClosedIds = [.. closed.Select(row => Table.Text(row, IdColumn)).Except(open)];
        ties = new(table, ClosedIds);
        List<(int, int)> inOneRow = PairsInARow.Split(table, Ids);
        loads = new(Table);
        pairs = new(Table, loads, Ids, inOneRow);
        Times = new(Table);
    }

    public Table Table { get; }

    public Column? IdColumn { get; }

    public List<string> Ids { get; }

    public HashSet<string> ClosedIds { get; }

    /// <summary>The column that names each load.</summary>
    public Column[] Demands => loads.Dimensions;

    public StopTimes Times { get; }

    /// <summary>Whether a row is an order that is done or cancelled.</summary>
    public bool IsClosed(int index) => closed.Contains(Table.Rows[index]);

    /// <summary>Words a contradiction between stops with their rows.</summary>
    public InputException Refusal(ProblemException fault)
    {
        SheetRow[] rows =
        [
            .. fault
                .Customers.Select(id => Table.Rows[Ids.IndexOf(id)])
                .DistinctBy(row => row.Number)
                .OrderBy(row => row.Number),
        ];
        string place = $"{(rows.Length == 1 ? "row" : "rows")} {string.Join(", ", rows.Select(row => row.Number))}";
        return Table.Source.Error(place, $"{fault.Message}; to plan without that, give {ties.OptionsToDrop(rows)}");
    }

    public List<Customer> Places(TableTimes times, int firstLocation)
    {
        List<Customer> places = [];
        RequireOneDay(times);
        Column? name = Table.Find(StopRoles.Name);
        var skills = new SkillColumns(Table, StopRoles.Skills, StopRoles.Need);
        Column? prize = Table.Find(StopRoles.Prize);
        Column? priority = Table.Find(StopRoles.Priority);
        foreach (var (index, row) in Table.Rows.Index())
        {
            var stop = new Customer(Ids[index], firstLocation + index)
            {
                Name = Table.Text(row, name) is { Length: > 0 } text ? text : null,
                Skills = skills.Of(row),
                Prize = Table.Number(row, prize),
                Priority = Priority(row, priority),
            };
            stop = ties.AddTo(stop, row);
            places.Add(Times.AddTo(loads.AddTo(stop, row, isInPair: pairs.Rows.Contains(index)), index, times));
        }

        pairs.Join(places);
        foreach (var (stop, row) in places.Zip(Table.Rows))
        {
            if (ProblemCheck.Fault(stop) is { } fault)
                throw Table.Error(row, $"stop {stop.Id}: {fault}");
        }

        return places;
    }

    private int Priority(SheetRow row, Column? column)
    {
        string text = Table.Text(row, column);
        if (text.Length == 0 || Numerals.IsNumber(text))
            return Table.Whole(row, column) ?? 0;
        if (int.TryParse(HeaderWords.MeaningOf("priorities", text), out int rank))
            return rank;
        throw Table.Error(
            row,
            column!,
            $"{InputException.Quote(text)} is no priority; write a number from 0 to 100, or low, medium, "
                + $"high or urgent, or give {Table.Option(column!, HeaderMatcher.Ignore)}"
        );
    }

    private List<string> ReadIds()
    {
        if (IdColumn is not { } column)
            return [.. Table.Rows.Select((_, index) => NumberText.Of(index))];
        string numberRows = $"or give {Table.Option(column, "name")} to number the rows from 0";
        Dictionary<string, int> rowOf = [];
        foreach (SheetRow row in Table.Rows)
        {
            string id = row[column.Index];
            if (id.Length == 0)
                throw Table.Error(row, column, $"the id is empty; fill it in, {numberRows}");
            if (!rowOf.TryAdd(id, row.Number))
                throw Table.Error(
                    row,
                    column,
                    $"the id {InputException.Quote(id)} is repeated; it is also in row {rowOf[id]}; change one, {numberRows}"
                );
        }

        return [.. Table.Cells(column)];
    }

    private void RequireOneDay(TableTimes times)
    {
        if (times.Style.Day is not null)
            return;
        foreach (Column column in Table.With(StopRoles.Day))
        {
            IEnumerable<SheetRow> dated = Table.Rows.Where(row => row[column.Index].Length > 0);
            if (dated.DistinctBy(row => row[column.Index]).Take(2).ToArray() is [var first, var other])
                throw Table.Error(
                    other,
                    column,
                    $"the day differs from that in row {first.Number}; plan one day at a time, "
                        + $"write each window with its date, or give {Table.Option(column, HeaderMatcher.Ignore)}"
                );
        }
    }
}
