namespace GgaFast.Formats.Tables;

/// <summary>Finds the orders that are done or cancelled, and the vehicles that are not available. A note counts each kind.</summary>
internal static class ClosedRows
{
    /// <summary>Null if the row does not say.</summary>
    public static StopStatus? StatusOf(Table table, SheetRow row)
    {
        if (Array.Find(table.FindAll(StopRoles.IsClosed), mark => table.YesOrNo(row, mark) == true) is { } marked)
            return HeaderWords.Mentions("states", "cancelled", marked.Header) ? StopStatus.Cancelled : StopStatus.Done;
        string? state = HeaderWords.MeaningOf("states", Table.Text(row, table.Find(StopRoles.Status)));
        return Enum.TryParse(state, ignoreCase: true, out StopStatus status) ? status : null;
    }

    /// <summary>A replanning keeps them all, since the plan so far has them.</summary>
    public static HashSet<SheetRow> OfStops(Table table, bool isReplanning)
    {
        Column? status = table.Find(StopRoles.Status);
        Column? doneAt = table.Find(StopRoles.DoneAt);
        string? StateOf(SheetRow row) => HeaderWords.MeaningOf("states", Table.Text(row, status));
        bool IsClosed(SheetRow row) =>
            !isReplanning
            && (StatusOf(table, row) ?? (Table.Text(row, doneAt).Length > 0 ? StopStatus.Done : StopStatus.Open))
                is StopStatus.Done
                    or StopStatus.Cancelled;

        string[] unknown =
        [
            .. table
                .Rows.Where(row => StateOf(row) is null)
                .Select(row => Table.Text(row, status))
                .Distinct()
                .Except([""]),
        ];
        if (unknown.Length > 0)
            table.Source.Warn(
                $"{status!.Quoted} has {InputException.Quote(unknown, most: 5)}, which count as open; "
                    + $"write open, done or cancelled, or give {table.Option(status, HeaderMatcher.AsText)}"
            );
        return Noted(table, IsClosed, "done or cancelled");
    }

    public static HashSet<SheetRow> OfFleet(Table table)
    {
        Column? available = table.Find(FleetRoles.Available);
        Column? unavailable = table.Find(FleetRoles.Unavailable);
        bool IsAvailable(SheetRow row)
        {
            string text = Table.Text(row, available);
            return text.Length == 0
                || (
                    Availability.Of(text)
                    ?? throw table.Error(row, available!, $"yes or no is expected, not {InputException.Quote(text)}")
                );
        }

        return Noted(table, row => !IsAvailable(row) || table.YesOrNo(row, unavailable) == true, "not available");
    }

    private static HashSet<SheetRow> Noted(Table table, Predicate<SheetRow> isClosed, string why)
    {
        List<SheetRow> closed = table.Rows.FindAll(isClosed);
        string rows = string.Join(", ", closed.Take(5).Select(row => row.Number)) + (closed.Count > 5 ? ", ..." : "");
        if (closed.Count > 0)
            table.Source.Notes.Add(
                $"{closed.Count} of the rows of {table.Source.Name} {(closed.Count == 1 ? "is" : "are")} {why}, and left out: row {rows}"
            );
        return [.. closed];
    }
}
