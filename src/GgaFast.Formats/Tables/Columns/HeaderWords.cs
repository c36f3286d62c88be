using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The words of headers.txt, by section and meaning.</summary>
internal static class HeaderWords
{
    private static readonly Dictionary<(string Section, string Meaning), List<string>> Lists = Load();

    public static IEnumerable<(string Section, string Meaning)> Meanings => Lists.Keys;

    /// <summary>The words of one meaning, each as its <see cref="Spelling.Key"/>.</summary>
    public static List<string> Of(string section, string meaning) => Lists.GetValueOrDefault((section, meaning)) ?? [];

    /// <summary>The meaning under which a section lists the text, or null.</summary>
    public static string? MeaningOf(string section, string text)
    {
        string key = Spelling.Key(text);
        return Lists.FirstOrDefault(list => list.Key.Section == section && list.Value.Contains(key)).Key.Meaning;
    }

    /// <summary>Whether the whole text is one of the words of a meaning.</summary>
    public static bool Is(string meaning, string? text) => Of("words", meaning).Contains(Spelling.Key(text ?? ""));

    /// <summary>Whether a word of the text, or two in a row, is one of a meaning. Chinese and Japanese have no spaces to go by.</summary>
    public static bool Mentions(string section, string meaning, string text)
    {
        string[] words = Spelling.Words(text);
        HashSet<string> phrases = [.. words, .. words.Zip(words.Skip(1), string.Concat)];
        bool IsUnspaced(string word) => word[0] >= '\u3040';
        return Of(section, meaning)
            .Exists(word =>
                phrases.Contains(word) || (IsUnspaced(word) && text.Contains(word, StringComparison.Ordinal))
            );
    }

    private static Dictionary<(string, string), List<string>> Load()
    {
        Dictionary<(string, string), List<string>> lists = [];
        using var reader = new StreamReader(typeof(HeaderWords).Assembly.GetManifestResourceStream("headers.txt")!);
        string section = "";
        while (reader.ReadLine()?.Trim() is { } line)
        {
            if (line is ['[', .. var name, ']'])
            {
                section = name;
            }
            else if (line is [not '#', ..])
            {
                if (line.Split(':') is not [var meaning, var headers])
                    throw new InvalidDataException(
                        $"headers.txt: the line '{line}' must be a meaning, a colon and headers."
                    );
                lists.TryAdd((section, meaning), []);
                lists[(section, meaning)].AddRange(headers.Split(',').Select(Spelling.Key));
            }
        }

        return lists;
    }
}
