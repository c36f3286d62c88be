using System.Runtime.CompilerServices;

namespace GgaFast.Mutation;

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

    /// <summary>A string is short, and a task has fewer than 2^16 customers.</summary>
    public readonly long Packed =>
        ((long)Length << 56) | ((long)Head << 48) | ((long)Spared << 32) | ((long)Ahead << 16) | (long)FirstPlace;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RuinString Unpack(long packed) =>
        new()
        {
            Length = (int)(packed >> 56),
            Head = (int)(packed >> 48) & 0xFF,
            Spared = (int)(packed >> 32) & 0xFFFF,
            Ahead = (int)(packed >> 16) & 0xFFFF,
            FirstPlace = (int)packed & 0xFFFF,
        };
}
