using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The sheets of an Excel file, with each cell spelt as a CSV file would have it.</summary>
internal static class Workbook
{
    private const string OtherError = "#ERROR!";
    private const string NoResult = "#FORMULA WITHOUT A SAVED RESULT";

    private static readonly Dictionary<CellError, string> Errors = new()
    {
        [CellError.NULL] = "#NULL!",
        [CellError.DIV0] = "#DIV/0!",
        [CellError.VALUE] = "#VALUE!",
        [CellError.REF] = "#REF!",
        [CellError.NAME] = "#NAME?",
        [CellError.NUM] = "#NUM!",
        [CellError.NA] = "#N/A",
    };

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

    /// <summary>Whether a cell holds one of a spreadsheet's errors, which a CSV file keeps as text.</summary>
    public static bool IsError(string cell) =>
        cell is ['#', ..] && (Errors.ContainsValue(cell) || cell is OtherError or NoResult or "#SPILL!");

    /// <summary>The letters of a column: A for the first.</summary>
    public static string ColumnName(int index) =>
        (index < 26 ? "" : ColumnName((index / 26) - 1)) + (char)('A' + (index % 26));

    private static IEnumerable<SheetRow> Cells(Source source, int sheet)
    {
        using IExcelDataReader reader = Guarded(source, () => ExcelReaderFactory.CreateReader(source.Bytes()));
        WorkbookParts parts = Guarded(source, () => WorkbookParts.Read(source, sheet));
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
                        .Select(column => Spell(reader, column, parts.Faults.GetValueOrDefault((number, column)))),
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

    private static string Spell(IExcelDataReader reader, int column, CellFault fault)
    {
        if (reader.GetCellError(column) is { } error)
            return Errors.GetValueOrDefault(error, OtherError);
        return fault switch
        {
            CellFault.Error => OtherError,
            CellFault.NoResult => NoResult,
            _ => Spell(reader.GetValue(column)),
        };
    }

    private static string Spell(object? cell) =>
        cell switch
        {
            // Excel keeps a time of day as a moment on its day zero: the last of 1899, or in its other system the first of 1904.
            DateTime { Year: 1904, Month: 1 } time => Spell(time - new DateTime(1904, 1, 1)),
            DateTime { Year: 1900, Month: 1 } time => Spell(time - new DateTime(1899, 12, 31)),
            DateTime { Year: <= 1904 } time => Spell(time.TimeOfDay),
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
