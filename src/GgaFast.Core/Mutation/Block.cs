using System.Runtime.CompilerServices;

namespace GgaFast.Mutation;

/// <summary>Successive customers, taken together as one stop.</summary>
internal struct Block
{
    /// <summary>Service and driving, without waiting.</summary>
    public long Work;
    public long EarliestEnd;
    public long LatestStart;

    /// <summary>Adds a customer that is <paramref name="drive"/> after the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(long drive, long ready, long due, long service)
    {
        LatestStart = Math.Min(LatestStart, due - Work - drive);
        EarliestEnd = Math.Max(EarliestEnd + drive, ready) + service;
        Work += drive + service;
    }

    /// <summary>Adds a customer that is <paramref name="drive"/> before the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepend(long drive, long ready, long due, long service)
    {
        LatestStart = Math.Min(LatestStart - drive - service, due);
        EarliestEnd = Math.Max(EarliestEnd, ready + service + drive + Work);
        Work += drive + service;
    }
}
