using System.Diagnostics;

namespace GgaFast.Mpi;

/// <summary>A link between two ranks as measured: the median round trip of an empty message, and the rate of large ones.</summary>
internal readonly record struct Link(int From, int To, double RoundTripSeconds, double BitsPerSecond);

/// <summary>The paper's section 6.1: messages back and forth within each cluster, and between the leaders of each two clusters.</summary>
internal static class LinkProbe
{
    private const int LargeBytes = 1 << 20;

    private const int LargeRounds = 3;

    /// <summary>Every rank must call it. The links are measured one at a time, and only rank 0 gets the results.</summary>
    public static List<Link> Measure(MpiJob job, int rounds)
    {
        List<Link> links = [];
        foreach (var (from, to) in Pairs(job))
        {
            job.All.Broadcast(() => []);
            job.Spins = job.Rank == from || job.Rank == to;
            if (job.Rank == from)
                Probe(job, to, rounds);
            if (job.Rank == to)
                Echo(job, from, rounds + LargeRounds);
            job.Spins = false;
            if (job.Rank != 0)
                continue;
            byte[] result = job.Hear(from);
            links.Add(new(from, to, BitConverter.ToDouble(result), BitConverter.ToDouble(result, sizeof(double))));
        }

        return links;
    }

    private static IEnumerable<(int From, int To)> Pairs(MpiJob job)
    {
        int[][] clusters =
        [
            .. Enumerable
                .Range(0, job.Size)
                .GroupBy(rank => job.Members[rank].Cluster)
                .Select(ranks => ranks.ToArray()),
        ];
        foreach (int[] ranks in clusters.Where(ranks => ranks.Length > 1))
            yield return (ranks[0], ranks[^1]);
        for (int first = 0; first < clusters.Length; first++)
        {
            for (int second = first + 1; second < clusters.Length; second++)
                yield return (clusters[first][0], clusters[second][0]);
        }
    }

    private static void Probe(MpiJob job, int partner, int rounds)
    {
        double empty = MedianRoundTrip(job, partner, 0, rounds);
        double large = MedianRoundTrip(job, partner, LargeBytes, LargeRounds);
        double bitsPerSecond = 8 * LargeBytes / Math.Max(1e-9, large - empty);
        job.Tell(0, [.. BitConverter.GetBytes(empty), .. BitConverter.GetBytes(bitsPerSecond)]);
    }

    private static void Echo(MpiJob job, int partner, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            job.Hear(partner);
            job.Tell(partner, []);
        }
    }

    private static double MedianRoundTrip(MpiJob job, int partner, int bytes, int rounds)
    {
        var seconds = new double[rounds];
        for (int round = 0; round < rounds; round++)
        {
            long began = Stopwatch.GetTimestamp();
            job.Tell(partner, new byte[bytes]);
            job.Hear(partner);
            seconds[round] = Stopwatch.GetElapsedTime(began).TotalSeconds;
        }

        Array.Sort(seconds);
        return seconds[rounds / 2];
    }
}
