namespace GgaFast.Formats.Tables;

/// <summary>Finds the rows that sum up others. A filling station may be called Total too, so the figures must bear it out.</summary>
internal static class TotalRows
{
    public static void Remove(Table table)
    {
        Column[] figures = Array.FindAll(table.Columns, column =>
            column.Role?.Content is Content.Number or Content.Coordinate or Content.Length
        );
        Column[] place = Array.FindAll(table.Columns, column =>
            column.Role?.Content is Content.Coordinate or Content.Place
        );
        Column[] labels = Array.FindAll(table.Columns, column =>
            column.Role?.Content == Content.Label || column.Index == 0
        );
        List<SheetRow> totals = [];
        List<SheetRow> all = [];
        List<SheetRow> group = [];
        foreach (SheetRow row in table.Rows)
        {
            bool isNamed = labels.Any(column => SaysTotal(row[column.Index]));
            bool isNowhere = place.Length > 0 && place.All(column => !column.Role!.Content.Fits(row[column.Index]));
            bool isNameless = isNowhere && row == table.Rows[^1] && labels.All(column => row[column.Index].Length == 0);
            bool Sums() => figures.Any(column => IsSum(row, column, all) || IsSum(row, column, group));
            if ((isNamed && (isNowhere || Sums())) || (isNameless && Sums()))
            {
                totals.Add(row);
                group.Clear();
            }
            else
            {
                all.Add(row);
                group.Add(row);
            }
        }

        if (totals.Count == 0)
            return;
        table.Rows.Clear();
        table.Rows.AddRange(all);
        string more = totals.Count > 1 ? $", as are {totals.Count - 1} more" : "";
        table.Source.Warn($"row {totals[0].Number} is a total, so it is left out{more}");
    }

    private static bool SaysTotal(string cell) =>
        cell.Length <= 40
        && Text.Spelling.Words(cell) is [var first, ..] words
        && (HeaderWords.Is("total", cell) || HeaderWords.Is("total", first) || HeaderWords.Is("total", words[^1]));

    private static bool IsSum(SheetRow total, Column column, List<SheetRow> rows)
    {
        bool Under(char mark)
        {
            double Value(SheetRow row) =>
                Numerals.Parse(Quantity.Split(row[column.Index]).Amount, mark, mayBeGrouped: true, out _) ?? 0;
            return rows.Count(row => Value(row) != 0) >= 2
                && Math.Abs(rows.Sum(Value) - Value(total)) <= 1e-6 * Math.Abs(Value(total));
        }

        return Under('.') || Under(',');
    }
}
