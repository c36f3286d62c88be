using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The rows of one table of places, each read as a customer: the stops, or the depots that --depot names.</summary>
internal sealed class StopRows
{
    public StopRows(Source source, ReadOptions options)
    {
        Table = new(source, StopRoles.All, options);
        TotalRows.Remove(Table);
        if (Table.Rows.Count == 0)
            throw source.Error("the table has a header but no rows; even the depot is missing");
        IdColumn = Table.FindId(StopRoles.Id);
        Ids = ReadIds();
        Demands = Table.FindAll(StopRoles.Demand);
        Windows = WindowCells.OfRows(Table, StopRoles.Ready, StopRoles.Due, StopRoles.Window);
        Service = Table.Find(StopRoles.Service);
    }

    public Table Table { get; }

    public Column? IdColumn { get; }

    public List<string> Ids { get; }

    public Column[] Demands { get; }

    public WindowCells[] Windows { get; }

    public Column? Service { get; }

    public IEnumerable<Customer> Places(TableTimes times, int firstLocation)
    {
        RequireOneDay(times);
        Column? name = Table.Find(StopRoles.Name);
        Column? skills = Table.Find(StopRoles.Skills);
        Column? prize = Table.Find(StopRoles.Prize);
        Column? priority = Table.Find(StopRoles.Priority);
        foreach (var (index, row) in Table.Rows.Index())
        {
            var stop = new Customer(Ids[index], firstLocation + index)
            {
                Name = Table.Text(row, name) is { Length: > 0 } text ? text : null,
                Demand = [.. Demands.Select(column => Demand(row, column))],
                Window = times.Window(Windows[index]),
                ServiceTime = times.Length(Table, row, Service) ?? 0,
                Skills = Table.List(row, skills),
                Prize = Table.Number(row, prize),
                Priority = Priority(row, priority),
            };
            yield return ProblemCheck.Fault(stop) is { } fault
                ? throw Table.Error(row, $"stop {stop.Id}: {fault}")
                : stop;
        }
    }

    private double Demand(SheetRow row, Column column)
    {
        double amount = Table.Number(row, column) ?? 0;
        if (amount < 0)
            throw Table.Error(
                row,
                column,
                $"the demand is negative ({NumberText.Of(amount)}); if it is a pickup, pickups are not supported"
            );
        return amount;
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
