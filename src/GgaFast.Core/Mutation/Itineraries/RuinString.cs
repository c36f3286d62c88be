namespace GgaFast.Mutation.Itineraries;

/// <summary>All that is drawn for one string of a ruin. Where its customers are follows from that and from their route alone.</summary>
internal struct RuinString
{
    /// <summary>The customers taken out.</summary>
    public int Length;

    /// <summary>Of those, how many come before the spared run.</summary>
    public int Head;
    public int Spared;

    /// <summary>How far the string reaches past the customer through whom it was drawn, if the route goes on so far.</summary>
    public int Ahead;

    /// <summary>Where its customers stand among all that the step removes.</summary>
    public int FirstPlace;
}
