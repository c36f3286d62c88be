using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Finds the rows whose type says that they are no deliveries.</summary>
internal static class RowKinds
{
    public static void DoubtPickups(Table table, Column[] columns)
    {
        foreach (Column column in columns)
        {
            bool isType = column.Role is not null;
            string[] kinds =
            [
                .. table.Cells(column).Select(Spelling.Key).Where(kind => kind.Length > 0).Distinct().Take(10),
            ];
            bool lettered =
                kinds.Contains("p")
                && kinds.All(kind => kind is "p" or "d" or "t" or "pd" || HeaderWords.Is("depot", kind))
                && (isType || kinds.Contains("d"));
            bool IsPickup(string cell) => HeaderWords.Is("pickup", cell) || (lettered && Spelling.Key(cell) == "p");
            bool IsOther(string cell) => isType && Spelling.Key(cell) is "break" or "reload";

            // Under an unknown header, a lone "collect" among many other words is only text.
            bool listsKinds =
                isType
                || lettered
                || 2 * kinds.Count(kind => IsPickup(kind) || HeaderWords.Is("delivery", kind)) >= kinds.Length;
            if (
                listsKinds
                && table.Rows.Find(row => IsPickup(row[column.Index]) || IsOther(row[column.Index])) is { } row
            )
            {
                string what = Spelling.Key(row[column.Index]) == "p" ? ", a pickup," : "";
                table.Source.Doubt(
                    $"row {row.Number}, column {column.Quoted}: "
                        + $"a stop of type {InputException.Quote(row[column.Index])}{what} is not supported; "
                        + $"to plan all as deliveries, give {table.Option(column, HeaderMatcher.Ignore)}"
                );
            }
        }
    }
}
