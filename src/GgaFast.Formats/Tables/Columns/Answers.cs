using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Yes and no, as people and spreadsheets write them.</summary>
internal static class Answers
{
    /// <summary>Null for any other text, and for none.</summary>
    public static bool? Of(string cell)
    {
        if (cell is "✓" or "✔" or "☑")
            return true;
        if (Numerals.IsNumber(cell))
            return Spelling.Narrow(cell) switch
            {
                "1" or "1.0" or "1,0" => true,
                "0" or "0.0" or "0,0" => false,
                _ => null,
            };
        return cell.Length <= 10 && HeaderWords.MeaningOf("answers", cell) is { } answer ? answer == "yes" : null;
    }

    /// <summary>Whether there are cells, and all of them are yes or no.</summary>
    public static bool AreAll(IEnumerable<string> cells)
    {
        string[] different = [.. cells.Distinct().Where(cell => !Contents.IsEmpty(cell))];
        return different.Length > 0 && different.All(cell => Of(cell) is not null);
    }

    /// <summary>The same, and not as 1 and 0, which may be amounts.</summary>
    public static bool AreAllInWords(IEnumerable<string> cells) =>
        AreAll(cells.Select(cell => Numerals.IsNumber(cell) ? "?" : cell));
}
