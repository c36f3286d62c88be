using System.Diagnostics;

namespace GgaFast.Mpi;

/// <summary>A link between two ranks as measured: the median round trip of an empty message, and the rate of large ones.</summary>
internal readonly record struct Link(int From, int To, double RoundTripSeconds, double BitsPerSecond);

/// <summary>The paper's section 6.1: messages back and forth within each cluster, and between the leaders of each two clusters.</summary>
internal static class LinkProbe
{
    private const int LargeBytes = 1 << 20;

    /// <summary>Every rank must call it. The links are measured one at a time, and only rank 0 gets the results.</summary>
    public static List<Link> Measure(MpiJob job, int rounds)
    {
        int[][] clusters = [.. Enumerable.Range(0, job.Size).GroupBy(rank => job.Members[rank].Cluster).Select(ranks => ranks.ToArray())];
        IEnumerable<(int From, int To)> within = clusters.Where(ranks => ranks.Length > 1).Select(ranks => (ranks[0], ranks[^1]));
        IEnumerable<(int From, int To)> between = clusters.SelectMany((first, index) => clusters.Skip(index + 1).Select(second => (first[0], second[0])));
        List<Link> links = [];
        foreach (var (from, to) in within.Concat(between))
        {
            job.Broadcast(() => []);
            job.Spins = job.Rank == from || job.Rank == to;
            if (job.Rank == from)
            {
                double empty = Median(job, to, 0, rounds), large = Median(job, to, LargeBytes, 3);
                job.Tell(0, [.. BitConverter.GetBytes(empty), .. BitConverter.GetBytes(8 * LargeBytes / Math.Max(1e-9, large - empty))]);
            }

            for (int round = 0; job.Rank == to && round < rounds + 3; round++)
            {
                job.Hear(from);
                job.Tell(from, []);
            }

            job.Spins = false;
            if (job.Rank == 0 && job.Hear(from) is var result)
                links.Add(new(from, to, BitConverter.ToDouble(result), BitConverter.ToDouble(result, sizeof(double))));
        }

        return links;
    }

    private static double Median(MpiJob job, int partner, int bytes, int rounds) => Enumerable.Range(0, rounds).Select(_ =>
    {
        long began = Stopwatch.GetTimestamp();
        job.Tell(partner, new byte[bytes]);
        job.Hear(partner);
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }).Order().ElementAt(rounds / 2);
}
