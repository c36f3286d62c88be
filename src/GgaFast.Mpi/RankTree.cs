namespace GgaFast.Mpi;

/// <summary>
/// One rank's place in a tree over all ranks, with rank 0 at its root. The first rank of each cluster is in a tree with the other
/// first ranks, and heads one of its own cluster, so a broadcast enters each cluster once.
/// </summary>
internal sealed record RankTree(int? Parent, int[] Children)
{
    /// <summary>More children make the tree flatter, and give each parent more to send.</summary>
    private const int Fan = 4;

    /// <param name="rank">Whose place it is.</param>
    /// <param name="clusters">The cluster of each rank.</param>
    public static RankTree Of(int rank, IReadOnlyList<string> clusters)
    {
        ILookup<string, int> members = Enumerable.Range(0, clusters.Count).ToLookup(other => clusters[other]);
        RankTree inCluster = Among(rank, [.. members[clusters[rank]]]);
        if (inCluster.Parent is not null)
            return inCluster;

        RankTree amongFirsts = Among(rank, [.. members.Select(cluster => cluster.First())]);
        return amongFirsts with { Children = [.. amongFirsts.Children, .. inCluster.Children] };
    }

    private static RankTree Among(int rank, int[] ranks)
    {
        int place = Array.IndexOf(ranks, rank);
        return new(place == 0 ? null : ranks[(place - 1) / Fan], [.. ranks.Skip((place * Fan) + 1).Take(Fan)]);
    }
}
