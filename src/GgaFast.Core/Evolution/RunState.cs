using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>How far one island's run has come: the numbers of a <see cref="Parcel.State"/>, in their stored order.</summary>
internal sealed record RunState(
    long Generation,
    double Progress,
    long Seed,
    long Shape,
    long Moves,
    long Accepted,
    IReadOnlyList<long> Memory
)
{
    /// <summary>The progress is stored in billionths.</summary>
    private const double Billion = 1e9;

    public static RunState Unpack(ReadOnlyMemory<byte> body)
    {
        if (
            SegmentCodec.UnpackNumbers(body)
            is not [var generation, var progress, var seed, var shape, var moves, var accepted, .. var memory]
        )
            throw new SegmentException("it is not a checkpoint");
        return new(generation, progress / Billion, seed, shape, moves, accepted, memory);
    }

    public byte[] Pack() =>
        SegmentCodec.PackNumbers([Generation, (long)(Progress * Billion), Seed, Shape, Moves, Accepted, .. Memory]);
}
