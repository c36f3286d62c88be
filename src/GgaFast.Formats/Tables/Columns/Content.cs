using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>What the cells of a column hold.</summary>
internal enum Content
{
    /// <summary>Ids and names, which are kept as written.</summary>
    Label,
    Words,
    Number,
    Coordinate,
    Place,
    Moment,
    Range,
    Length,
    Priority,
    YesOrNo,
    Position,
}

/// <summary>Judges cells by their look alone.</summary>
internal static class Contents
{
    /// <summary>A typing error must not hide what a column is.</summary>
    private const double Most = 0.6;

    private const int Sample = 200;

    /// <summary>Whether there are cells, and most of them pass the test.</summary>
    public static bool Mostly(IEnumerable<string> cells, Func<string, bool> test)
    {
        string[] filled = [.. cells.Where(cell => !IsEmpty(cell)).Take(Sample).Select(Spelling.Narrow)];
        return filled.Length > 0 && filled.Count(test) >= Most * filled.Length;
    }

    /// <summary>A cell with nothing in it, or with a sign for that, such as N/A. A spreadsheet's #N/A is an error instead.</summary>
    public static bool IsEmpty(string cell) =>
        cell is "" or "-" or "--" or "\u2013" or "\u2014"
        || (cell.Length <= 5 && char.IsLetter(cell[0]) && HeaderWords.Is("empty", cell));

    public static bool Fits(this Content content, string cell) =>
        content switch
        {
            Content.Number => Quantity.IsOne(cell),
            Content.Coordinate => Numerals.IsNumber(cell) || WrittenDegrees.Parse(cell) is not null,
            Content.Place => WrittenDegrees.Pair(cell) is not null,
            Content.Moment => Numerals.IsNumber(cell) || TimeOfDay(cell) is not null,
            Content.Range => WindowCells.Ranges(cell) is { } ranges && Content.Moment.Fits(ranges[0].To),
            Content.Length => Quantity.IsOne(cell) || ClockTime.Parse(cell) is not null,
            Content.Priority => Numerals.IsNumber(cell) || HeaderWords.MeaningOf("priorities", cell) is not null,
            Content.YesOrNo => Answers.Of(cell) is not null,
            Content.Position => HeaderWords.MeaningOf("positions", cell) is not null,
            Content.Label => TimeOfDay(cell) is null,
            _ => true,
        };

    /// <summary>The clock time of a cell that holds one, with or without a date.</summary>
    public static ClockTime? TimeOfDay(string cell) =>
        ClockTime.Parse(WrittenDate.TimeIn(cell) ?? cell) is { IsValid: true } time ? time : null;
}
