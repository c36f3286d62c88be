using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>
/// The keywords and sections of a VRPLIB file, in any order and case. It knows their syntax; <see cref="VrplibReader"/>
/// knows their meaning.
/// </summary>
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
        reader.Next();
        while (!reader.AtEnd)
        {
            int line = reader.Line;
            List<string> words = reader.TakeLine();
            string key = words[0].ToUpperInvariant();
            if (key == "EOF")
                break;
            if (IsSection(key))
                ReadSection(reader, key, words, line);
            else if (key[0] is not ('#' or '/'))
                AddKeyword(key, words, line);
        }
    }

    public List<double> Weights { get; } = [];

    public static bool Matches(Source source) =>
        source
            .HeadLines.Where(line => line.Length < 200)
            .Select(line => WordReader.Split(line.ToUpperInvariant()))
            .Any(words =>
                words switch
                {
                    [var only] => IsSection(only),
                    ["DIMENSION", var value] => WordReader.IsNumber(value, out _),
                    _ => false,
                }
            );

    /// <summary>Takes a keyword's value. What is never taken is refused by <see cref="RefuseTheRest"/>.</summary>
    public (int Line, string Value)? Take(string key) => keywords.Remove(key, out var entry) ? entry : null;

    public double? Number(string key, bool whole = false)
    {
        if (Take(key) is not var (line, text))
            return null;
        bool isNumber = WordReader.IsNumber(text, out double value) && value >= 0;
        if (!isNumber || (whole && (!double.IsInteger(value) || value > int.MaxValue)))
            throw source.Error(
                line,
                $"{key} is {InputException.Quote(text)}, and must be a {(whole ? "whole " : "")}number from 0"
            );
        return value;
    }

    public List<Row>? Rows(string section) => sections.Remove(section, out var entry) ? entry.Rows : null;

    /// <summary>The most rows that any section about nodes has.</summary>
    public int MostRows() =>
        ((string[])["NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION"]).Max(key =>
            sections.GetValueOrDefault(key).Rows?.Count ?? 0
        );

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
            {
                string range = $"from {first} to {first + count - 1}";
                throw source.Error(
                    row.Line,
                    $"the number {NumberText.Of(row.Values[0])} in {section} is repeated or not {range}"
                );
            }

            int values = row.Values.Length - 1;
            if (values < leastValues || values > mostValues)
            {
                string expected = mostValues > leastValues ? $"{leastValues} to {mostValues}" : $"{leastValues}";
                throw source.Error(
                    row.Line,
                    $"a row of {section} has {values} values after its number, and {expected} are expected"
                );
            }
            ordered[(int)index] = row with { Values = row.Values[1..] };
        }

        return ordered;
    }

    public void RefuseTheRest()
    {
        foreach (var (key, (line, _)) in sections)
            throw source.Error(line, $"{key} is not supported, and ignoring it could give a wrong plan");
        foreach (var (key, (line, _)) in keywords)
            throw source.Error(
                line,
                $"the keyword {InputException.Quote(key)} is not supported, and ignoring it could give a wrong plan"
            );
    }

    private static bool IsValue(ReadOnlySpan<char> word) =>
        word[0] is (>= '0' and <= '9') or '-' or '+' or '.'
        || word.Equals("nan", StringComparison.OrdinalIgnoreCase)
        || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    private static bool IsSection(string key) => key.EndsWith("_SECTION", StringComparison.Ordinal);

    private void AddKeyword(string key, List<string> words, int line)
    {
        if (key == "DIMENSION" && WordReader.IsNumber(words[^1], out double declared) && declared > Limits.Locations)
            throw source.Error(line, Limits.TooManyStops);

        // A line of prose before the first keyword is a title.
        bool looksLikeKeyword =
            key.Contains('_', StringComparison.Ordinal)
            || key is "TYPE" or "DIMENSION" or "CAPACITY" or "VEHICLES" or "DISTANCE" or "SCALE";
        if (key is "NAME" or "COMMENT" || (keywords.Count + sections.Count == 0 && !looksLikeKeyword))
            return;
        RequireNew(key, line);
        keywords[key] = (line, string.Join(' ', words.Skip(1)).ToUpperInvariant());
    }

    private void ReadSection(WordReader reader, string section, List<string> words, int line)
    {
        if (words.Count > 1)
            throw source.Error(line, $"the values of {section} must start on the next line");
        RequireNew(section, line);
        List<Row> rows = [];
        sections[section] = (line, rows);
        while (!reader.AtEnd)
        {
            if (reader.StartsLine && reader.Word[0] is '#' or '/')
                reader.TakeLine();
            else if (reader.StartsLine && !IsValue(reader.Word))
                return;
            else if (section == WeightSection)
                ReadWeight(reader);
            else
                ReadRow(reader, section, rows);
        }
    }

    /// <summary>Weights go word by word, since a line may hold any number of them.</summary>
    private void ReadWeight(WordReader reader)
    {
        double weight = reader.Number(reader.Word, reader.Line, "an edge weight");
        Weights.Add(weight >= 0 ? weight : throw source.Error(reader.Line, "an edge weight is negative"));
        reader.Next();
    }

    private void ReadRow(WordReader reader, string section, List<Row> rows)
    {
        int line = reader.Line;
        rows.Add(new(line, [.. reader.TakeLine().Select(word => reader.Number(word, line, $"a value of {section}"))]));
        if (rows.Count > Limits.Locations)
            throw source.Error(line, Limits.TooManyStops);
    }

    private void RequireNew(string key, int line)
    {
        // No true file has this many, so one of them is unknown.
        if (keywords.Count + sections.Count > 100)
            RefuseTheRest();
        if (keywords.ContainsKey(key) || sections.ContainsKey(key))
            throw source.Error(line, $"{InputException.Quote(key)} is given twice");
    }

    public sealed record Row(int Line, double[] Values);
}
