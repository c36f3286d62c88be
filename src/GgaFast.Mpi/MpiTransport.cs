using GgaFast.Population;
using GgaFast.Segments;

namespace GgaFast.Mpi;

/// <summary>Islands over ranks: each rank has the same number, in order.</summary>
internal sealed class MpiTransport(MpiJob job, int islandsEach, bool flat, int firstTopic) : ITransport
{
    /// <summary>With this many messages on their way to a rank, a newer one would only wait behind them.</summary>
    private const int MostInFlight = 3;

    public IReadOnlyList<int> Clusters { get; } =
    [.. ClusterNumbers(job.Members).SelectMany(cluster => Enumerable.Repeat(flat ? 0 : cluster, islandsEach))];

    public Segment Local => new(job.Rank * islandsEach, islandsEach);

    public void Send(int from, int to, Channel channel, byte[] message) =>
        job.Send(to / islandsEach, new(firstTopic + (int)channel, from, to), message);

    public byte[]? Receive(int from, int to, Channel channel, TimeSpan wait) =>
        job.Receive(new(firstTopic + (int)channel, from, to), wait);

    public bool IsBacklogged(int to) => job.Unconfirmed(to / islandsEach) >= MostInFlight * islandsEach * islandsEach;

    /// <summary>A cluster is numbered by its first rank.</summary>
    private static IEnumerable<int> ClusterNumbers(Member[] members)
    {
        Dictionary<string, int> first = members
            .DistinctBy(each => each.Cluster)
            .ToDictionary(each => each.Cluster, each => each.Rank);
        return members.Select(member => first[member.Cluster]);
    }
}
