using System.Globalization;
using System.Text;

namespace GgaFast.Formats.Text;

/// <summary>Evens out the ways of typing one thing. It needs no locale data, so every machine reads alike.</summary>
internal static class Spelling
{
    private const string Accented = "àáâãäåąçćčèéêëęěìíîïłñńòóôõöøřśšùúûüýźżžйё³";
    private const string Unaccented = "aaaaaaaccceeeeeeiiiilnnoooooorssuuuuyzzzие3";

    /// <summary>Full-width letters, the digits of other scripts and typographic blanks as ASCII has them.</summary>
    public static char Narrow(char letter) =>
        letter switch
        {
            < '\u00A0' => letter,
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
            '\u3000' or '\u00A0' or '\u202F' or '\u2009' => ' ',
            '\u2212' => '-',
            '\u301C' => '~',
            '\u066B' => '.',
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            _ => letter,
        };

    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    /// <summary>The letters and digits of a text, in lower case and without accents.</summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            char plain = Plain(letter);
            if (char.IsLetterOrDigit(plain))
                key.Append(plain);
        }

        return key.ToString();
    }

    /// <summary>The words of a text, each as its <see cref="Key"/>. In "orderWeight", the capital starts a word.</summary>
    public static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        char last = ' ';
        foreach (char letter in text.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark))
        {
            if (char.IsLower(last) && char.IsUpper(letter))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(Plain(letter)) ? Plain(letter) : ' ');
            last = letter;
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static char Plain(char letter)
    {
        char lower = char.ToLowerInvariant(Narrow(letter));
        int place = char.IsAscii(lower) ? -1 : Accented.IndexOf(lower, StringComparison.Ordinal);
        return place < 0 ? lower : Unaccented[place];
    }
}
