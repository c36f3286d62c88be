using System.Text.RegularExpressions;

namespace GgaFast.Formats.Tables;

/// <summary>A meaning that a column can have, and the headers that say so, in lower case and without punctuation.</summary>
internal sealed record Role(string Meaning, string Headers)
{
    public string[] Names { get; } = Headers.Split(' ');

    /// <summary>Several columns may have it. Of any other role, a second column is ambiguous.</summary>
    public bool Repeats { get; init; }

    /// <summary>It states a rule that the solver cannot honour, so a value in it is refused.</summary>
    public bool Refused { get; init; }

    /// <summary>It belongs in another kind of table.</summary>
    public bool Foreign { get; init; }
}

/// <summary>A column of a table.</summary>
/// <param name="Index">Its place.</param>
/// <param name="Header">Its header as written.</param>
/// <param name="Key">The name of its role that the header matched.</param>
/// <param name="Role">Null if it is not used.</param>
/// <param name="Unit">The unit that the header adds, in lower case, or nothing.</param>
internal sealed partial record Column(int Index, string Header, string Key, Role? Role, string Unit)
{
    private static readonly string[] Units = "minutes minute mins min seconds secs sec s hours hour hrs hr h days ms g kg kgs lbs lb t tonnes m3 cbm l litres liters km m metres meters mi miles deg".Split(' ');

    /// <summary>The key without a number at its end.</summary>
    public string Stem => Key.TrimEnd("0123456789".ToCharArray());

    public static Column Of(int index, string header, Role[] roles)
    {
        string lower = header.Length > 100 ? "" : header.ToLowerInvariant().Replace('\u00B3', '3');
        string[] words = Words(Brackets().Replace(lower, " "));
        string bracketed = string.Concat(Words(Brackets().Match(lower).Value));
        foreach (var (key, unit) in (ReadOnlySpan<(string, string)>)[(string.Concat(words), bracketed), words is [_, .., var last] && Units.Contains(last) ? (string.Concat(words[..^1]), last) : ("", "")])
        {
            if (Array.Find(roles, role => role.Names.Contains(key) || (role.Repeats && role.Names.Contains(key.TrimEnd("0123456789".ToCharArray())))) is { } found)
                return new(index, header, key, found, unit);
        }

        return new(index, header, string.Concat(words), null, "");
    }

    private static string[] Words(string text) => [.. NotAWord().Split(text).Where(word => word.Length > 0)];

    [GeneratedRegex(@"[(\[].*?[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[^\p{L}\p{Nd}]+")]
    private static partial Regex NotAWord();
}
