using System.Buffers.Binary;

namespace GgaFast.Mpi;

/// <summary>Names a mailbox. It travels at the end of each message.</summary>
/// <param name="Topic">
/// From zero up, the channels of one search after another, so that a late message never reaches the next search.
/// </param>
/// <param name="From">An island, or for the topics below zero a rank.</param>
/// <param name="To">An island, or for those topics zero.</param>
internal readonly record struct Address(int Topic, int From, int To)
{
    public const int Length = 3 * sizeof(int);

    public const int Talk = -1;
    public const int Failure = -2;
    public const int RollCall = -3;
    public const int Receipt = -4;
    public const int Collective = -5;

    public bool IsExchange => Topic >= 0 && Topic % 2 == (int)Segments.Channel.Exchange;

    public static Address Of(ReadOnlySpan<byte> message) =>
        new(
            BinaryPrimitives.ReadInt32LittleEndian(message[^12..]),
            BinaryPrimitives.ReadInt32LittleEndian(message[^8..]),
            BinaryPrimitives.ReadInt32LittleEndian(message[^4..])
        );

    public byte[] AppendTo(byte[] body)
    {
        byte[] message = [.. body, .. new byte[Length]];
        BinaryPrimitives.WriteInt32LittleEndian(message.AsSpan(^12), Topic);
        BinaryPrimitives.WriteInt32LittleEndian(message.AsSpan(^8), From);
        BinaryPrimitives.WriteInt32LittleEndian(message.AsSpan(^4), To);
        return message;
    }
}
