namespace GgaFast.Operators.Paper;

/// <summary>A cluster's vehicle and route. The array is replaced and never changed, so an old one can be put back.</summary>
internal sealed class Cluster(int kind)
{
    public int Kind => kind;

    public int[] Visits { get; set; } = [];
}
