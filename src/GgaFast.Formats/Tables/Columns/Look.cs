using System.Globalization;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>What the cells of a column look like, whatever its header says.</summary>
internal enum Look
{
    /// <summary>Addresses, phone numbers, notes and references.</summary>
    Text,
    ClockTimes,
    Ranges,
    Durations,
    Amounts,
    Prices,
    YesOrNo,
    Coordinates,
    Ranks,
    States,
}

/// <summary>Tells the columns that may hold a rule from those that hold text.</summary>
internal static class Looks
{
    public static Look Of(Table table, Column column)
    {
        string[] cells =
        [
            .. table.Cells(column).Where(cell => !Contents.IsEmpty(cell)).Take(200).Select(Spelling.Narrow),
        ];
        bool Mostly(Func<string, bool> test) => Contents.Mostly(cells, test);
        bool isText = HeaderWords.Mentions("words", "text", column.Header);
        if (cells.All(cell => cell.Trim('0', '.', ',', ':').Length == 0))
            return Look.Text;
        if (Answers.AreAllInWords(cells) || (!isText && cells.Contains("0") && Answers.AreAll(cells)))
            return Look.YesOrNo;
        if (Mostly(IsClockRange))
            return Look.Ranges;
        if (Mostly(cell => ClockTime.Parse(cell) is { IsValid: true }))
            return Hints("service", column) || Mostly(cell => ClockTime.Parse(cell) is { Hours: < 4, Afternoon: null })
                ? Look.Durations
                : Look.ClockTimes;
        if (isText)
            return Look.Text;
        if (Mostly(cell => Contents.TimeOfDay(cell) is not null))
            return Look.ClockTimes;
        if (Mostly(cell => WrittenDegrees.Pair(cell) is not null || IsAngle(cell)))
            return Look.Coordinates;
        if (Mostly(Quantity.IsOne))
            return OfNumbers(column, cells);
        if (Mostly(cell => HeaderWords.MeaningOf("priorities", cell) is not null))
            return Look.Ranks;
        return Mostly(cell =>
            (HeaderWords.MeaningOf("states", cell) ?? HeaderWords.MeaningOf("availability", cell)) is not null
        )
            ? Look.States
            : Look.Text;
    }

    public static bool Hints(string meaning, Column column) => HeaderWords.Mentions("hints", meaning, column.Header);

    public static bool IsClockRange(string cell) =>
        WindowCells.Ranges(cell) is { } ranges && Contents.TimeOfDay(ranges[0].To) is not null;

    /// <summary>No amount has four decimals, and no place fewer.</summary>
    private static bool IsAngle(string cell)
    {
        if (cell.Contains('°', StringComparison.Ordinal))
            return WrittenDegrees.Parse(cell) is not null;
        int mark = cell.AsSpan().LastIndexOfAny('.', ',');
        return mark > 0
            && cell.Length - mark > 4
            && Numerals.Parse(cell, cell[mark], mayBeGrouped: false, out _) is >= -180 and <= 180;
    }

    private static Look OfNumbers(Column column, string[] cells)
    {
        bool HasUnitOfTime(string cell) => TimeUnits.Named(Quantity.Split(cell).Unit) is not null;
        bool HasCurrency(string text) =>
            text.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol);
        if (Hints("price", column) || HasCurrency(column.Header) || Contents.Mostly(cells, HasCurrency))
            return Look.Prices;
        if (
            Hints("service", column)
            || (column.Unit != "m" && TimeUnits.Of(column) is not null)
            || Contents.Mostly(cells, HasUnitOfTime)
        )
            return Look.Durations;
        if (HeaderWords.Mentions("stops", "lat", column.Header) || HeaderWords.Mentions("stops", "lon", column.Header))
            return Look.Coordinates;
        if (Hints("priority", column))
            return Look.Ranks;
        return Hints("demand", column) || Hints("limit", column) || !AreReferences(column, cells)
            ? Look.Amounts
            : Look.Text;
    }

    /// <summary>Phone numbers, postcodes and the numbers of rows and orders.</summary>
    private static bool AreReferences(Column column, string[] cells)
    {
        const int DigitsOfACode = 5;
        bool IsDigits(string cell) => cell.All(letter => char.IsAsciiDigit(letter) || letter == ' ');
        if (!Contents.Mostly(cells, IsDigits))
            return false;

        bool countsRows =
            cells.Length > 3
            && cells
                .Zip(cells.Skip(1))
                .All(pair => long.TryParse(pair.First, out long before) && pair.Second == NumberText.Of(before + 1));
        bool areCodes = Contents.Mostly(cells, cell =>
            cell is ['0', _, ..] || (cell.Length >= DigitsOfACode && !cell.EndsWith("00", StringComparison.Ordinal))
        );
        return countsRows || areCodes || HeaderWords.Mentions("words", "reference", column.Header);
    }
}
