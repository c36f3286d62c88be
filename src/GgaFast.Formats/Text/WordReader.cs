using System.Globalization;

namespace GgaFast.Formats.Text;

/// <summary>
/// Splits a text of words and numbers, with lines of any length. Blanks, semicolons, bars, colons and quotes separate words.
/// So does the comma, unless the file uses it as its decimal mark.
/// </summary>
internal sealed class WordReader(Source source) : IDisposable
{
    private const int LongestWord = 4096;

    private readonly TextReader reader = source.Text();
    private readonly bool commaSeparates = CommaSeparates(source.HeadLines);
    private readonly char[] buffer = new char[1 << 14];
    private readonly char[] word = new char[LongestWord];
    private int position;
    private int filled;
    private int length;
    private int nextLine = 1;
    private char last;

    /// <summary>The line of the present word.</summary>
    public int Line { get; private set; }

    public bool StartsLine { get; private set; }

    public bool AtEnd { get; private set; }

    public ReadOnlySpan<char> Word => word.AsSpan(0, length);

    /// <summary>The words of one line, split as the reader would, for telling formats apart.</summary>
    public static string[] Split(string line) =>
        Spelling.Narrow(line).Split([' ', '\t', ',', ';', '|', ':', '"'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Moves to the next word; false at the end of the file.</summary>
    public bool Next()
    {
        length = 0;
        while (position < filled || Refill())
        {
            char letter = Spelling.Narrow(buffer[position]);
            bool separates =
                letter <= ' '
                || letter is ';' or '|' or ':' or '"' or '\uFEFF' or '\u200B'
                || (letter == ',' && commaSeparates);
            if (separates && length > 0)
                break;
            if (length == LongestWord)
                throw source.Error(nextLine, $"a word is longer than {LongestWord} characters");
            if (!separates)
                word[length++] = letter == ',' ? '.' : letter;
            nextLine += letter == '\r' || (letter == '\n' && last != '\r') ? 1 : 0;
            last = letter;
            position++;
        }

        AtEnd = length == 0;
        StartsLine = nextLine != Line || AtEnd;
        Line = nextLine;
        return !AtEnd;
    }

    /// <summary>The rest of the file, line by line.</summary>
    public IEnumerable<(int Line, List<string> Words)> Lines()
    {
        Next();
        while (!AtEnd)
            yield return (Line, TakeLine());
    }

    /// <summary>Takes the words from here to the end of the line.</summary>
    public List<string> TakeLine()
    {
        List<string> words = [];
        do
        {
            if (words.Count > 2 * Limits.Locations)
                throw source.Error(Line, "the line holds more values than any problem needs");
            words.Add(new(Word));
        } while (Next() && !StartsLine);
        return words;
    }

    public static bool IsNumber(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);

    public double Number(ReadOnlySpan<char> text, int line, string what) =>
        IsNumber(text, out double value)
            ? value
            : throw source.Error(line, $"{what} is {InputException.Quote(text)}, which is not a number");

    public void Dispose() => reader.Dispose();

    private bool Refill()
    {
        position = 0;
        filled = reader.Read(buffer);
        return filled > 0;
    }

    /// <summary>A decimal comma has digits on both sides, once in a word, on a line that something else divides.</summary>
    private static bool CommaSeparates(string[] lines)
    {
        foreach (string line in lines.Select(Spelling.Narrow))
        {
            if (
                line.Contains(',', StringComparison.Ordinal)
                && line.AsSpan().TrimStart(" \t\"") is [>= '0' and <= '9', ..]
            )
            {
                string[] words = line.Split([' ', '\t', ';', '|', '"'], StringSplitOptions.RemoveEmptyEntries);
                return words.Length == 1 || words.Any(word => word.Count(',') > 1 || word[0] == ',' || word[^1] == ',');
            }
        }

        return false;
    }
}
