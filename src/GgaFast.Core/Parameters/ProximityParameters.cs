namespace GgaFast.Parameters;

/// <summary>Which customers count as near each other, in both algorithms.</summary>
internal static class ProximityParameters
{
    public static readonly RealParameter WaitWeight = new(
        "neighbours.wait-weight",
        usual: 0.2,
        min: 0,
        max: 1,
        "What a unit of waiting between two customers adds to their remoteness. More pick neighbours by time, and less by place."
    )
    {
        IsShared = true,
    };

    public static readonly WholeParameter RunsSearched = new(
        "neighbours.runs-searched",
        usual: 20,
        min: 2,
        max: 200,
        "Neighbours are sought in this many runs of 64 customers. More find better ones on a large problem, and delay the first plan."
    )
    {
        IsShared = true,
    };

    public static readonly WholeParameter ClusterRounds = new(
        "clusters.rounds",
        usual: 5,
        min: 0,
        max: 100,
        "The rounds of k-means in a start. More give rounder clusters, which the search undoes anyway."
    )
    {
        IsShared = true,
    };
}
