namespace GgaFast.Formats.Tables;

/// <summary>A meaning that a column can have.</summary>
/// <param name="Section">The kind of table, as headers.txt names it.</param>
/// <param name="Name">The meaning, as headers.txt names it.</param>
/// <param name="Meaning">The meaning, as messages word it.</param>
internal sealed record Role(string Section, string Name, string Meaning)
{
    /// <summary>The headers that have this meaning, the preferred ones first.</summary>
    public string[] Headers { get; } = HeaderWords.Of(Section, Name);

    /// <summary>Several columns may have it. Of any other role, a second column is ambiguous.</summary>
    public bool Repeats { get; init; }

    /// <summary>It states a rule that the solver cannot honour, so a value in it is refused.</summary>
    public bool Refused { get; init; }

    /// <summary>It belongs in another kind of table.</summary>
    public bool Foreign { get; init; }
}
