namespace GgaFast.Mpi;

/// <summary>Broadcasts and gathers along a <see cref="RankTree"/>. Every rank must make the same calls in the same order.</summary>
/// <param name="tree">This rank's place.</param>
/// <param name="send">Sends one body to several ranks.</param>
/// <param name="hear">Waits for the next body from a rank.</param>
internal sealed class Collectives(RankTree tree, Action<int[], byte[]> send, Func<int, byte[]> hear)
{
    /// <summary>Gives every rank what <paramref name="make"/> returns on rank 0.</summary>
    public byte[] Broadcast(Func<byte[]> make)
    {
        byte[] bytes = tree.Parent is int parent ? hear(parent) : make();
        send(tree.Children, bytes);
        return bytes;
    }

    /// <summary>Combines this rank's bytes with those below it. On rank 0, the result is that of all.</summary>
    public byte[] Reduce(byte[] own, Func<byte[], byte[], byte[]> combine)
    {
        byte[] all = tree.Children.Select(hear).Aggregate(own, combine);
        if (tree.Parent is int parent)
            send([parent], all);
        return all;
    }

    /// <summary>On rank 0, the sum over all ranks.</summary>
    public long Sum(long own)
    {
        static byte[] Add(byte[] left, byte[] right) =>
            BitConverter.GetBytes(BitConverter.ToInt64(left) + BitConverter.ToInt64(right));

        return BitConverter.ToInt64(Reduce(BitConverter.GetBytes(own), Add));
    }
}
