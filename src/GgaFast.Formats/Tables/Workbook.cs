using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The sheets of an Excel file, with each cell spelt as a CSV file would have it.</summary>
internal static class Workbook
{
    /// <summary>The sheets that the user can see.</summary>
    public static IEnumerable<SheetReading> Sheets(Source source)
    {
        source.RequireAtMost(Limits.TableBytes);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<(int Index, string Name)> sheets = Guarded(source, () =>
        {
            RequireSmallUnpacked(source);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(source.Bytes());
            List<(int, string)> visible = [];
            for (int sheet = 0; sheet < Math.Min(reader.ResultsCount, 20); sheet++, reader.NextResult())
            {
                if (reader.VisibleState is not ("hidden" or "veryhidden"))
                    visible.Add((sheet, reader.Name));
            }
            return visible;
        });
        return sheets.Select(sheet => new SheetReading(sheet.Name, () => Cells(source, sheet.Index)));
    }

    private static IEnumerable<SheetRow> Cells(Source source, int sheet)
    {
        using IExcelDataReader reader = Guarded(source, () => ExcelReaderFactory.CreateReader(source.Bytes()));
        Dictionary<(int Row, int Column), string> errors = Guarded(source, () => ErrorCells(source, sheet));
        for (int passed = 0; passed < sheet; passed++)
            Guarded(source, reader.NextResult);
        ILookup<int, CellRange> merged = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow + 1);
        Dictionary<int, (string Text, int LastRow)> spanning = [];
        for (int number = 1; Guarded(source, reader.Read); number++)
        {
            if (number > 1 << 20)
                throw source.Error(Limits.TooManyStops);
            string[] cells = Guarded<string[]>(source, () =>
                [
                    .. Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(column => errors.GetValueOrDefault((number, column)) ?? Spell(reader.GetValue(column))),
                ]
            );

            // A cell that is merged over several rows holds for each, as it seems to on the screen.
            foreach (CellRange range in merged[number].Where(range => (uint)range.FromColumn < cells.Length))
                spanning[range.FromColumn] = (cells[range.FromColumn], range.ToRow + 1);
            foreach (
                var (column, span) in spanning.Where(each => each.Value.LastRow >= number && each.Key < cells.Length)
            )
                cells[column] = span.Text;
            if (Sheet.Row(number, cells) is { } row)
                yield return row;
        }
    }

    /// <summary>
    /// The reader reports a cell such as #N/A, or a formula that was never worked out, as empty, which would pass for
    /// no demand or no window.
    /// </summary>
    private static Dictionary<(int Row, int Column), string> ErrorCells(Source source, int sheet)
    {
        Dictionary<(int, int), string> errors = [];
        using Stream stream = source.Bytes();
        using ZipArchive? archive = stream.ReadByte() == 'P' ? new(stream) : null;
        if (archive?.GetEntry($"xl/worksheets/sheet{sheet + 1}.xml") is not { } entry)
            return errors;
        using var xml = XmlReader.Create(entry.Open());
        while (xml.Read())
        {
            if (
                xml is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false }
                && xml["r"] is { } name
                && Fault(xml) is { } fault
            )
                errors[Position(name)] = fault;
        }

        return errors;
    }

    /// <summary>Reads a cell's element to its end.</summary>
    private static string? Fault(XmlReader xml)
    {
        string? type = xml["t"];
        bool hasFormula = false;
        bool hasResult = false;
        string element = "";
        while (xml.Read() && xml is not { NodeType: XmlNodeType.EndElement, LocalName: "c" })
        {
            if (xml.NodeType == XmlNodeType.Element)
                element = xml.LocalName;
            hasFormula |= element == "f";
            hasResult |= element == "v" && (xml.NodeType == XmlNodeType.Text || type == "str");
        }

        if (type == "e")
            return "#ERROR";
        return hasFormula && !hasResult ? "#FORMULA WITHOUT A SAVED RESULT" : null;
    }

    /// <summary>The cell named "B7" is in row 7 and column 1.</summary>
    private static (int Row, int Column) Position(string name)
    {
        char[] letters = [.. name.TakeWhile(char.IsLetter)];
        int column = letters.Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1);
        return (int.Parse(name.AsSpan(letters.Length), CultureInfo.InvariantCulture), column - 1);
    }

    private static string Spell(object? cell) =>
        cell switch
        {
            // Excel keeps a time of day as a moment on its day zero, which is where its calendar starts.
            DateTime { Year: <= 1904 } time => Spell(
                time.TimeOfDay + TimeSpan.FromDays(time is { Year: 1900, Month: 1 } ? time.Day : 0)
            ),
            DateTime date => date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            TimeSpan span when span + TimeSpan.FromMilliseconds(500) is var time => FormattableString.Invariant(
                $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}"
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The archive's reader stops each entry at its declared length, so the declared lengths are a true bound.</summary>
    private static void RequireSmallUnpacked(Source source)
    {
        using Stream stream = source.Bytes();
        if (stream.ReadByte() != 'P')
            return;
        using var archive = new ZipArchive(stream);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
            throw source.Error(
                $"the workbook unpacks to more than {Limits.WorkbookBytes >> 20} MB, which is the limit; save the sheet as CSV"
            );
    }

    private static T Guarded<T>(Source source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            throw source.Error($"it is no Excel workbook that can be read ({fault.Message})");
        }
    }
}
