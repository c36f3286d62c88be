namespace GgaFast.Formats.Tables;

/// <summary>Refuses a --column that no table can follow.</summary>
internal static class GivenColumns
{
    public static void Check(ReadOptions options, Table[] tables)
    {
        foreach (var (header, meaning) in options.Columns)
        {
            string option = $"--column {InputException.ForShell($"{header}={meaning}")}";
            Table[] holders = Array.FindAll(tables, table =>
                table.Columns.Any(column => table.Matcher.IsMeant(header, column.Index, column.Header))
            );
            if (holders.Length == 0)
                throw new InputException(
                    $"{option} names no column; {string.Join("; ", tables.Select(table => $"{table.Source.Name} has {table.Headers}"))}"
                );
            if (holders.Any(table => table.Matcher.Knows(meaning)))
                continue;
            throw holders[0]
                .Source.Error(
                    $"{option} has no known meaning; these exist: {string.Join(", ", holders[0].Matcher.Meanings)}"
                );
        }
    }
}
