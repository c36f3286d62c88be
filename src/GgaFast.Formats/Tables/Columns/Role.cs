namespace GgaFast.Formats.Tables;

/// <summary>A meaning that a column can have.</summary>
/// <param name="Section">The kind of table, as headers.txt names it.</param>
/// <param name="Name">The meaning, as headers.txt and --column name it.</param>
/// <param name="Meaning">The meaning, as messages word it.</param>
/// <param name="Content">What its cells hold.</param>
internal sealed record Role(string Section, string Name, string Meaning, Content Content)
{
    /// <summary>The headers that have this meaning whatever stands under them, the preferred ones first.</summary>
    public List<string> Headers { get; } = HeaderWords.Of(Section, Name);

    /// <summary>The headers that have this meaning if no other column has it, and if their cells fit it.</summary>
    public List<string> LikelyHeaders { get; } = HeaderWords.Of($"{Section}, if fitting", Name);

    /// <summary>Several columns may have it. Of any other role, a second column is ambiguous.</summary>
    public bool Repeats { get; init; }

    /// <summary>It is more usual in another kind of table, so a workbook's sheet that has it is less likely to be the one sought.</summary>
    public bool Foreign { get; init; }

    /// <summary>For a role at another place than the row's own, as "pickup lat" is: the role that it has there.</summary>
    public Role? Elsewhere { get; init; }

    public bool HasHeader(string key) => Headers.Contains(key) || LikelyHeaders.Contains(key);

    /// <summary>The place of a header among all those of the role.</summary>
    public int Rank(string key)
    {
        if (Headers.Contains(key))
            return Headers.LastIndexOf(key);
        return Headers.Count + (LikelyHeaders.Contains(key) ? LikelyHeaders.IndexOf(key) : LikelyHeaders.Count);
    }
}
