using System.Buffers.Binary;
using System.Text;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Evolution.Checkpoints;

/// <summary>The body of a <see cref="Parcel.State"/>, as docs/grid.md specifies it.</summary>
internal static class StateCodec
{
    /// <summary>Version 1 had no names. These numbers followed the run's six, and the absence counters took the rest.</summary>
    private static readonly string[] OperatorFieldsOfVersion1 =
    [
        "penalties.overload",
        "penalties.lateness",
        "initial-population.finished",
        "initial-population.cooled",
        "route-minimisation.is-over",
        "route-minimisation.target",
        "route-minimisation.fewest-missing",
        "route-minimisation.last-gain",
        "route-minimisation.ended-at",
        "fleet-matching.gives-up-at",
    ];

    public static byte[] Pack(SavedState state)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        foreach (var (name, words) in state.Fields)
        {
            byte[] letters = Encoding.UTF8.GetBytes(name);
            writer.Write(letters.Length);
            writer.Write(letters);
            writer.Write(words.Length * sizeof(long));
            Array.ForEach(words, writer.Write);
        }

        return body.ToArray();
    }

    public static SavedState Unpack(ReadOnlySpan<byte> body, int version)
    {
        if (version == 1)
            return FromVersion1(Words(body));

        var state = new SavedState();
        while (!body.IsEmpty)
        {
            string name = Encoding.UTF8.GetString(TakeBlock(ref body));
            state.Fields[name] = Words(TakeBlock(ref body));
        }

        return state;
    }

    private static SavedState FromVersion1(long[] numbers)
    {
        if (numbers is not [var generation, var billionths, var seed, var shape, var moves, var accepted, .. var rest])
            throw new SegmentException("it is not a checkpoint");

        var state = new SavedState();
        new RunState(generation, billionths / 1e9, seed, shape, moves, accepted).Save(state);
        foreach (var (name, word) in OperatorFieldsOfVersion1.Zip(rest))
            state.PutWhole(name, word);
        state.Fields["insertion.absences"] = [.. rest.Skip(OperatorFieldsOfVersion1.Length)];
        return state;
    }

    /// <summary>Takes a length of 32 bits off the front, and then so many bytes.</summary>
    private static ReadOnlySpan<byte> TakeBlock(scoped ref ReadOnlySpan<byte> body)
    {
        if (
            !BinaryPrimitives.TryReadInt32LittleEndian(body, out int length)
            || length < 0
            || length > body.Length - sizeof(int)
        )
            throw new SegmentException("a field of its state is cut short");

        ReadOnlySpan<byte> block = body.Slice(sizeof(int), length);
        body = body[(sizeof(int) + length)..];
        return block;
    }

    private static long[] Words(ReadOnlySpan<byte> bytes)
    {
        var words = new long[bytes.Length / sizeof(long)];
        for (int index = 0; index < words.Length; index++)
            words[index] = BinaryPrimitives.ReadInt64LittleEndian(bytes[(index * sizeof(long))..]);
        return words;
    }
}
