using GgaFast.Mpi;

namespace GgaFast.Tests.Mpi;

public class PieceStreamTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(PieceStream.PieceLength, 1)]
    [InlineData((2 * PieceStream.PieceLength) + 1, 3)]
    public void What_is_written_in_pieces_is_read_whole(int length, int count)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        Queue<byte[]> pieces = [];
        using var writing = new PieceStream(pieces.Enqueue);
        writing.Write(bytes);
        writing.Flush();
        Assert.Equal(count, pieces.Count);

        var back = new byte[length];
        using var reading = new PieceStream(pieces.Dequeue);
        reading.ReadExactly(back);
        Assert.True(bytes.AsSpan().SequenceEqual(back));
    }
}
