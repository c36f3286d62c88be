using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>How a column came by its role. A surer column takes the role from a less sure one.</summary>
internal enum Certainty
{
    /// <summary>Its header is known once a word such as "order" or "dst" is left out.</summary>
    Affixed,

    /// <summary>Its header is one of <see cref="Role.LikelyHeaders"/>.</summary>
    Likely,

    /// <summary>Its header is one of <see cref="Role.Headers"/>.</summary>
    Known,

    /// <summary>The user gave it with --column.</summary>
    Given,
}

/// <summary>A column of a table.</summary>
/// <param name="Index">Its place.</param>
/// <param name="Header">Its header as written.</param>
/// <param name="Key">The part of the header that gave it its role, as a <see cref="Spelling.Key"/>.</param>
/// <param name="Role">Null if it is not used.</param>
/// <param name="Unit">The unit that the header or the cells add, in lower case, or nothing.</param>
internal sealed record Column(int Index, string Header, string Key, Role? Role, string Unit)
{
    public Certainty Certainty { get; init; }

    /// <summary>The key without a number at its end.</summary>
    public string Stem => WithoutNumber(Key);

    /// <summary>Whether --column says to pass it over altogether.</summary>
    public bool IsIgnored { get; init; }

    /// <summary>Neither its header nor the user has said what it is.</summary>
    public bool IsOpen => Role is null && Certainty != Certainty.Given;

    /// <summary>Its header, or its place if it has none.</summary>
    public string Title => Header.Length > 0 ? Header : $"#{Index + 1}";

    public string Quoted => Header.Length > 0 ? InputException.Quote(Header) : $"#{Index + 1}";

    /// <summary>Which load it holds, if its name or unit tells: the same word for "weight", "Gewicht" and "load (kg)".</summary>
    public string? Load =>
        HeaderWords.MeaningOf("loads", Stem)
        ?? Measure.Of(this)?.Kind switch
        {
            "mass" => "weight",
            "volume" => "volume",
            _ => null,
        };

    public static string WithoutNumber(string key) => key.AsSpan().TrimEnd("0123456789").ToString();
}
