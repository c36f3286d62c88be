namespace GgaFast.Population;

/// <summary>A range of individuals. It is empty when there are more islands than individuals.</summary>
internal readonly record struct Segment(int Lower, int Count)
{
    /// <summary>One past the last individual.</summary>
    public int End => Lower + Count;

    /// <summary>The paper's equations 12 and 13: the first <c>size mod islands</c> segments hold one individual more.</summary>
    public static Segment Of(int island, int islands, int size)
    {
        (int share, int rest) = Math.DivRem(size, islands);
        return new((island * share) + Math.Min(island, rest), share + (island < rest ? 1 : 0));
    }

    public bool Contains(int individual) => individual >= Lower && individual < End;
}
