using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>The words of headers.txt, by section and meaning.</summary>
internal static partial class HeaderWords
{
    private static readonly Dictionary<(string Section, string Meaning), List<string>> Lists = Load();

    public static IEnumerable<(string Section, string Meaning)> Meanings => Lists.Keys;

    /// <summary>The headers of one meaning, each in lower case and without punctuation.</summary>
    public static string[] Of(string section, string meaning) => [.. Lists[(section, meaning)]];

    public static string[] Split(string text) => [.. NotAWord().Split(text).Where(word => word.Length > 0)];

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
                lists[(section, meaning)]
                    .AddRange(headers.Split(',').Select(header => string.Concat(Split(header.ToLowerInvariant()))));
            }
        }

        return lists;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}]+")]
    private static partial Regex NotAWord();
}
