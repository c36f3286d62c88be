using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>A column of a table.</summary>
/// <param name="Index">Its place.</param>
/// <param name="Header">Its header as written.</param>
/// <param name="Key">The header in lower case, without punctuation and unit.</param>
/// <param name="Role">Null if it is not used.</param>
/// <param name="Unit">The unit that the header adds, in lower case, or nothing.</param>
internal sealed partial record Column(int Index, string Header, string Key, Role? Role, string Unit)
{
    private const int LongestHeader = 100;

    private static readonly string[] Units = HeaderWords.Of("units", "unit");

    /// <summary>The key without a number at its end.</summary>
    public string Stem => WithoutNumber(Key);

    public string Quoted => InputException.Quote(Header);

    public static Column Of(int index, string header, Role[] roles)
    {
        string lower = header.Length > LongestHeader ? "" : header.ToLowerInvariant().Replace('\u00B3', '3');
        string[] words = HeaderWords.Split(Brackets().Replace(lower, " "));
        string key = string.Concat(words);
        if (Find(roles, key) is { } role)
            return new(index, header, key, role, Unit: string.Concat(HeaderWords.Split(Brackets().Match(lower).Value)));

        bool endsInUnit = words.Length > 1 && Units.Contains(words[^1]);
        if (endsInUnit && Find(roles, string.Concat(words[..^1])) is { } measured)
            return new(index, header, string.Concat(words[..^1]), measured, Unit: words[^1]);
        return new(index, header, key, Role: null, Unit: "");
    }

    private static Role? Find(Role[] roles, string key) =>
        Array.Find(roles, role =>
            role.Headers.Contains(key) || (role.Repeats && role.Headers.Contains(WithoutNumber(key)))
        );

    private static string WithoutNumber(string key) => key.AsSpan().TrimEnd("0123456789").ToString();

    [GeneratedRegex(@"[(\[].*?[)\]]")]
    private static partial Regex Brackets();
}
