using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The rows of a CSV, TSV or Excel file, as trimmed text. Empty rows are left out.</summary>
internal static class Sheet
{
    /// <summary>A header is sought among this many rows; those above it are titles.</summary>
    private const int MostTitleRows = 30;

    /// <summary>
    /// Reads from the header on. A text's separator is the one that gives the best header; a later sheet must have a
    /// clearly better one.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="headerScore">How well a row serves as the header; below 2 it does not.</param>
    public static IEnumerable<SheetRow> FromHeader(Source source, Func<string[], int> headerScore)
    {
        SheetReading[] readings = [.. Readings(source)];
        SheetReading? best = null;
        int bestScore = 1;
        int titleRows = 0;
        foreach (SheetReading reading in readings)
        {
            int margin = source.IsWorkbook && bestScore > 2 ? bestScore + 1 : 0;
            foreach (var (index, row) in reading.Rows().Take(MostTitleRows).Index())
            {
                int score = headerScore(row.Cells);
                if (score <= Math.Max(bestScore, margin))
                    continue;
                best = reading;
                bestScore = score;
                titleRows = index;
            }
        }

        if (best is null)
            return [];
        string note = $"of the {readings.Length} sheets of {source.Name}, {InputException.Quote(best.Name)} is read";
        if (source.IsWorkbook && readings.Length > 1 && !source.Notes.Contains(note))
            source.Notes.Add(note);
        return best.Rows().Skip(titleRows);
    }

    private static IEnumerable<SheetReading> Readings(Source source)
    {
        if (source.IsWorkbook)
            return Workbook.Sheets(source);
        if (source.IsJson)
            return [new("", () => JsonField.Read(source, JsonRows.Of))];
        return "\t;|,，；"
            .Where(source.Head.Contains)
            .Select(separator => new SheetReading("", () => Delimited(source, separator)));
    }

    private static IEnumerable<SheetRow> Delimited(Source source, char separator)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = Limits.CellLength,
            IgnoreBlankLines = false,
        };
        using var parser = new CsvParser(new BoundedLines(source), format);
        for (int line = 1; Next(); line = parser.RawRow + 1)
        {
            if (Row(line, parser.Record!) is { } row)
                yield return row;
        }

        bool Next()
        {
            try
            {
                return parser.Read();
            }
            catch (CsvHelperException)
            {
                throw source.Error(
                    parser.RawRow,
                    $"a cell is longer than {Limits.CellLength} characters; is a quote left open above?"
                );
            }
        }
    }

    public static SheetRow? Row(int number, string[] cells)
    {
        string[] trimmed = Array.ConvertAll(cells, cell =>
            cell.Trim().Trim('\uFEFF', '\u200B', '\x1A', '\0').ReplaceLineEndings("\n")
        );
        int last = Array.FindLastIndex(trimmed, cell => cell.Length > 0);
        return last < 0 ? null : new(number, trimmed[..(last + 1)], cells.Length);
    }

    /// <summary>The CSV parser keeps a whole row in memory, so a row must end before it grows large.</summary>
    private sealed class BoundedLines(Source source) : TextReader
    {
        private const int LongestLine = 1 << 20;

        private readonly TextReader inner = source.Text();
        private int run;

        public override int Read(char[] buffer, int index, int count)
        {
            int read = inner.Read(buffer, index, count);
            int end = buffer.AsSpan(index, read).LastIndexOfAny('\r', '\n');
            run = end < 0 ? run + read : read - end;
            return run > LongestLine
                ? throw source.Error($"a line is longer than {LongestLine} characters, which is the limit")
                : read;
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}

/// <summary>One way to get rows from a file: a workbook's sheet, or a text split at one separator.</summary>
internal sealed record SheetReading(string Name, Func<IEnumerable<SheetRow>> Rows);

/// <summary>A row, with the number that the user's editor shows for it. Its width also counts the empty cells at its end.</summary>
internal sealed record SheetRow(int Number, string[] Cells, int Width)
{
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";
}
