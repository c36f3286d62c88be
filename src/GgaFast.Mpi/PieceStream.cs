namespace GgaFast.Mpi;

/// <summary>
/// A stream that travels as a row of messages, so that its length is not bounded by that of one, and the first are on their way
/// while the rest is written. It either reads or writes.
/// </summary>
internal sealed class PieceStream : Stream
{
    public const int PieceLength = 4 << 20;

    private readonly Action<byte[]>? send;
    private readonly Func<byte[]>? receive;
    private MemoryStream piece = new();

    public PieceStream(Action<byte[]> send) => this.send = send;

    public PieceStream(Func<byte[]> receive) => this.receive = receive;

    public override bool CanRead => receive is not null;

    public override bool CanWrite => send is not null;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        if (piece.Position == piece.Length && !buffer.IsEmpty)
            piece = new(receive!());
        return piece.Read(buffer);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int fits = Math.Min(buffer.Length, PieceLength - (int)piece.Length);
            piece.Write(buffer[..fits]);
            buffer = buffer[fits..];
            if (piece.Length == PieceLength)
                Flush();
        }
    }

    public override void Flush()
    {
        if (send is null || piece.Length == 0)
            return;

        send(piece.ToArray());
        piece.SetLength(0);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
