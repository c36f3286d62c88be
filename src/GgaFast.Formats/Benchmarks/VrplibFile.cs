using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>The keywords and sections of a VRPLIB file, in any order and case. It knows their syntax; <see cref="VrplibReader"/> knows their meaning.</summary>
internal sealed class VrplibFile
{
    private const string WeightSection = "EDGE_WEIGHT_SECTION";

    private readonly Source source;
    private readonly Dictionary<string, (int Line, string Value)> keywords = [];
    private readonly Dictionary<string, (int Line, List<Row> Rows)> sections = [];

    public VrplibFile(Source source)
    {
        this.source = source;
        using var reader = new WordReader(source);
        List<Row>? rows = null;
        string section = "";
        for (reader.Next(); !reader.AtEnd;)
        {
            int line = reader.Line;
            if (section == WeightSection && (!reader.StartsLine || IsValue(reader.Word)))
            {
                Weights.Add(reader.Number(reader.Word, line, "an edge weight") is var weight and >= 0 ? weight : throw source.Error(line, "an edge weight is negative"));
                reader.Next();
            }
            else if (rows is not null && IsValue(reader.Word))
            {
                rows.Add(new(line, [.. reader.TakeLine().Select(word => reader.Number(word, line, $"a value of {section}"))]));
                if (rows.Count > Limits.Locations)
                    throw source.Error(line, Limits.TooManyStops);
            }
            else if (reader.TakeLine() is var words && words[0][0] != '#')
            {
                string key = words[0].ToUpperInvariant();
                (rows, section) = key.EndsWith("_SECTION", StringComparison.Ordinal) ? ([], key) : ((List<Row>?)null, "");
                if (key == "EOF")
                    break;
                Add(key, words, line, rows);
            }
        }
    }

    public List<double> Weights { get; } = [];

    public static bool Matches(Source source) => source.HeadLines.Any(line => line.Length < 200 && WordReader.Split(line) is [var first, ..] words
        && (words.Length == 1 ? first.EndsWith("_SECTION", StringComparison.OrdinalIgnoreCase)
            : words.Length == 2 && first.Equals("DIMENSION", StringComparison.OrdinalIgnoreCase) && WordReader.IsNumber(words[1], out _)));

    /// <summary>Takes a keyword's value. What is never taken is refused by <see cref="RefuseTheRest"/>.</summary>
    public (int Line, string Value)? Take(string key) => keywords.Remove(key, out var entry) ? entry : null;

    public double? Number(string key, bool whole = false)
    {
        if (Take(key) is not var (line, text))
            return null;
        return WordReader.IsNumber(text, out double value) && value >= 0 && (!whole || (double.IsInteger(value) && value <= int.MaxValue)) ? value
            : throw source.Error(line, $"{key} is {InputException.Quote(text)}, and must be a {(whole ? "whole " : "")}number from 0");
    }

    public List<Row>? Rows(string section) => sections.Remove(section, out var entry) ? entry.Rows : null;

    /// <summary>The most rows that any section about nodes has.</summary>
    public int MostRows() => ((string[])["NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION"]).Max(key => sections.GetValueOrDefault(key).Rows?.Count ?? 0);

    public int? RowCount(string section) => sections.GetValueOrDefault(section).Rows?.Count;

    /// <summary>A section with one row for each node or vehicle, ordered by their numbers, which are cut off.</summary>
    public Row[]? Indexed(string section, int count, int leastValues, int mostValues)
    {
        if (!sections.Remove(section, out var entry))
            return null;
        if (entry.Rows.Count != count)
            throw source.Error(entry.Line, $"{section} has {entry.Rows.Count} rows, and {count} are expected");
        var ordered = new Row[count];
        int first = entry.Rows.Any(row => row.Values[0] == 0) ? 0 : 1;
        foreach (Row row in entry.Rows)
        {
            double index = row.Values[0] - first;
            if (!double.IsInteger(index) || index < 0 || index >= count || ordered[(int)index] is not null)
                throw source.Error(row.Line, $"the number {Figure.Of(row.Values[0])} in {section} is repeated or not from {first} to {first + count - 1}");
            if (row.Values.Length - 1 < leastValues || row.Values.Length - 1 > mostValues)
                throw source.Error(row.Line, $"a row of {section} has {row.Values.Length - 1} values after its number, and {leastValues} {(mostValues > leastValues ? $"to {mostValues} " : "")}are expected");
            ordered[(int)index] = row with { Values = row.Values[1..] };
        }

        return ordered;
    }

    public void RefuseTheRest()
    {
        foreach (var (key, (line, _)) in sections)
            throw source.Error(line, $"{key} is not supported, and ignoring it could give a wrong plan");
        foreach (var (key, (line, _)) in keywords)
            throw source.Error(line, $"the keyword {InputException.Quote(key)} is not supported, and ignoring it could give a wrong plan");
    }

    private static bool IsValue(ReadOnlySpan<char> word) => word[0] is (>= '0' and <= '9') or '-' or '+' or '.' || word.Equals("nan", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    private void Add(string key, List<string> words, int line, List<Row>? rows)
    {
        if (key == "DIMENSION" && WordReader.IsNumber(words[^1], out double declared) && declared > Limits.Locations)
            throw source.Error(line, Limits.TooManyStops);

        // A line of prose before the first keyword is a title.
        if (key is "NAME" or "COMMENT" || (rows is null && keywords.Count + sections.Count == 0 && !key.Contains('_', StringComparison.Ordinal) && key is not ("TYPE" or "DIMENSION" or "CAPACITY" or "VEHICLES" or "DISTANCE" or "SCALE")))
            return;
        if (keywords.Count + sections.Count > 100)
            RefuseTheRest();
        if (rows is not null && words.Count > 1)
            throw source.Error(line, $"the values of {key} must start on the next line");
        if (!(rows is null ? keywords.TryAdd(key, (line, string.Join(' ', words.Skip(1)).ToUpperInvariant())) : sections.TryAdd(key, (line, rows))))
            throw source.Error(line, $"{InputException.Quote(key)} is given twice");
    }

    public sealed record Row(int Line, double[] Values);
}
