using System.Collections.Concurrent;
using GgaFast.Population;

namespace GgaFast.Segments;

/// <summary>Mailboxes between the islands of one process. The MPI transport delivers into the same.</summary>
internal sealed class InProcessTransport(int islands, int clusters) : ITransport
{
    private readonly ConcurrentDictionary<(int From, int To, Channel Channel), BlockingCollection<byte[]>> mailboxes =
    [];

    public IReadOnlyList<int> Clusters { get; } =
    [
        .. Enumerable
            .Range(0, clusters)
            .SelectMany(cluster => Enumerable.Repeat(cluster, Segment.Of(cluster, clusters, islands).Count)),
    ];

    public Segment Local => new(0, islands);

    public void Send(int from, int to, Channel channel, byte[] message) => Mailbox(from, to, channel).Add(message);

    public byte[]? Receive(int from, int to, Channel channel, TimeSpan wait) =>
        Mailbox(from, to, channel).TryTake(out byte[]? message, wait) ? message : null;

    public bool IsBacklogged(int to) => false;

    private BlockingCollection<byte[]> Mailbox(int from, int to, Channel channel) =>
        mailboxes.GetOrAdd((from, to, channel), _ => []);
}
