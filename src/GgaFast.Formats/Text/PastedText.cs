using System.Text.RegularExpressions;

namespace GgaFast.Formats.Text;

/// <summary>
/// Takes away what came along when a file was pasted from a chat, a page or a mail: a code fence, and the prose around it
/// or around JSON. Lines are emptied and not removed, so that messages keep the editor's line numbers.
/// </summary>
internal static partial class PastedText
{
    /// <summary>So many lines may stand before JSON that has no fence.</summary>
    private const int MostIntroLines = 10;

    /// <summary>Null if there is nothing to take away.</summary>
    public static string? Unwrap(Source source)
    {
        bool isFenced = source.HeadLines.Any(IsFence);
        if (!isFenced && !source.HeadLines.Take(MostIntroLines).Any(OpensJson))
            return null;
        using TextReader reader = source.Text();
        string text = reader.ReadToEnd();
        string[] lines = LineEnd().Split(text);
        bool changed = isFenced && KeepFenced(lines, source);
        changed |= KeepJson(lines);
        return changed ? string.Join('\n', lines) : null;
    }

    private static bool IsFence(string line) => Fence().IsMatch(line);

    private static bool OpensJson(string line) => JsonStart().IsMatch(line);

    private static bool KeepFenced(string[] lines, Source source)
    {
        List<int> fences = [];
        int quotes = 0;
        foreach (var (index, line) in lines.Index())
        {
            bool isInQuotedCell = quotes % 2 == 1;
            if (IsFence(line) && !isInQuotedCell)
                fences.Add(index);
            quotes += line.Replace("\\\"", "", StringComparison.Ordinal).Count('"');
        }

        if (fences.Count > 2)
            throw source.Error(
                fences[2] + 1,
                "a second block of code starts here; save each block as a file of its own"
            );
        foreach (int fence in fences)
            lines[fence] = "";
        if (fences is [var open, var close])
            KeepOnly(lines, open, close);
        return fences.Count > 0;
    }

    private static bool KeepJson(string[] lines)
    {
        static bool IsProse(string line) =>
            line.TrimStart() is ['#', ..] or ['/', '/', ..] || !line.AsSpan().ContainsAny("{}[]");
        int first = Array.FindIndex(lines, line => !IsProse(line));
        if (first < 0 || !OpensJson(lines[first]))
            return false;
        int last = Array.FindLastIndex(lines, line => !IsProse(line));
        bool isWhole = lines[last].TrimEnd() is [.., '}' or ']'];
        bool changed = KeepOnly(lines, first, isWhole ? last : lines.Length - 1);
        for (int line = first; line <= last; line++)
        {
            string narrow = NarrowOutsideStrings(lines[line]);
            changed |= narrow != lines[line];
            lines[line] = narrow;
        }

        return changed;
    }

    private static bool KeepOnly(string[] lines, int first, int last)
    {
        bool changed = false;
        for (int line = 0; line < lines.Length; line++)
        {
            if (line >= first && line <= last)
                continue;
            changed |= !string.IsNullOrWhiteSpace(lines[line]);
            lines[line] = "";
        }

        return changed;
    }

    /// <summary>A word processor curls all quotes, so curled ones count as quotes on a line that has no straight one.</summary>
    private static string NarrowOutsideStrings(string line)
    {
        if (System.Text.Ascii.IsValid(line))
            return line;
        if (!line.Contains('"', StringComparison.Ordinal))
            line = line.Replace('\u201C', '"').Replace('\u201D', '"');
        return StringOrWideLetter()
            .Replace(line, match => match.Value[0] == '"' ? match.Value : Spelling.Narrow(match.Value));
    }

    [GeneratedRegex(@"\r\n|\r|\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"^\s*(```+|~~~)\s*[\w.+-]*\s*$")]
    private static partial Regex Fence();

    [GeneratedRegex("""^\s*(\[\s*$|\[?\s*\{\s*($|["\u201C]))""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(""" "(?>[^"\\]+|\\.)*"? | [^\x00-\x7F] """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex StringOrWideLetter();
}
