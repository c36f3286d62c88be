namespace GgaFast.Formats.Requests;

/// <summary>The options of one request, as the texts that the user gave.</summary>
/// <param name="texts">In their order. Where one option has several, the last counts, unless it is repeatable.</param>
/// <param name="prefix">What a message puts before an option's name.</param>
internal sealed class GivenOptions(IEnumerable<(string Name, string Text)> texts, string prefix)
{
    private readonly ILookup<string, string> byName = texts.ToLookup(each => each.Name, each => each.Text);

    public bool Has(RequestOption option) => byName.Contains(option.Name);

    public string[] Texts(RequestOption option) => [.. byName[option.Name]];

    public string Spell(RequestOption option) => prefix + option.Name;

    /// <summary>Null if the option is absent.</summary>
    public T? Value<T>(RequestOption<T> option)
    {
        if (Texts(option) is not [.., var text])
            return default;
        return option.Parse(text) ?? throw new InputException(option.Refusal(Spell(option), text)!);
    }

    /// <summary>An option that would change nothing is refused, not ignored.</summary>
    public void Needs(RequestOption option, bool isMet, string what)
    {
        if (!isMet && Has(option))
            throw new InputException($"{Spell(option)} needs {what}");
    }
}
