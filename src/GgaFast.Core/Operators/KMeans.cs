using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators;

/// <summary>Lloyd's k-means on the customers' positions, from random customers as centres. Both algorithms start from it.</summary>
internal static class KMeans
{
    /// <summary>Further rounds move few customers, and the search undoes the clusters anyway.</summary>
    private const int Rounds = 5;

    /// <summary>The clusters that are not empty, each in the order of its nodes.</summary>
    public static List<int>[] Cluster(SearchTables tables, int count, RandomStream random)
    {
        int customers = tables.Customers;
        ReadOnlySpan<float> xs = tables.X.AsSpan(0, customers), ys = tables.Y.AsSpan(0, customers);
        int[] clusterOf = new int[customers], order = [.. Enumerable.Range(0, customers)];
        random.Shuffle(order);
        (double X, double Y, int Members)[] sums = [.. order.Take(count).Select(customer => ((double)tables.X[customer], (double)tables.Y[customer], 1))];
        float[] nearest = new float[customers], east = new float[customers], north = new float[customers];
        for (int round = 0; round < Rounds && sums.Length > 1; round++)
        {
            Array.Fill(nearest, float.PositiveInfinity);
            for (int cluster = 0; cluster < sums.Length; cluster++)
            {
                (double x, double y, int members) = sums[cluster];
                if (members == 0)
                    continue;
                TensorPrimitives.Add(xs, (float)(-x / members), east);
                TensorPrimitives.Add(ys, (float)(-y / members), north);
                Claim(cluster, east, north, nearest, clusterOf);
            }

            Array.Clear(sums);
            for (int customer = 0; customer < customers; customer++)
            {
                ref var sum = ref sums[clusterOf[customer]];
                sum = (sum.X + xs[customer], sum.Y + ys[customer], sum.Members + 1);
            }
        }

        List<int>[] clusters = Array.ConvertAll(sums, _ => new List<int>());
        for (int customer = 0; customer < customers; customer++)
            clusters[clusterOf[customer]].Add(customer);
        return Array.FindAll(clusters, cluster => cluster.Count > 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Claim(int cluster, float[] east, float[] north, float[] nearest, int[] clusterOf)
    {
        for (int customer = 0; customer < nearest.Length; customer++)
        {
            float squared = (east[customer] * east[customer]) + (north[customer] * north[customer]);
            if (squared < nearest[customer])
                (nearest[customer], clusterOf[customer]) = (squared, cluster);
        }
    }
}
