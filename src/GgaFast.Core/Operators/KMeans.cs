using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GgaFast.Scaling;

namespace GgaFast.Operators;

/// <summary>Lloyd's k-means on the customers' positions, from random customers as centres. Both algorithms start from it.</summary>
internal static class KMeans
{
    /// <summary>Further rounds move few customers, and the search undoes the clusters anyway.</summary>
    private const int Rounds = 5;

    /// <summary>The clusters that are not empty, each in the order of its nodes.</summary>
    public static List<int>[] Cluster(ScaledProblem problem, int count, RandomStream random)
    {
        int customers = problem.Customers;
        int[] order = [.. Enumerable.Range(0, customers)];
        random.Shuffle(order);
        var centres = new Centre[Math.Min(count, customers)];
        for (int cluster = 0; cluster < centres.Length; cluster++)
            centres[cluster].Add(problem, order[cluster]);

        var clusterOf = new int[customers];
        for (int round = 0; round < Rounds && centres.Length > 1; round++)
        {
            Assign(problem, centres, clusterOf);
            Array.Clear(centres);
            for (int customer = 0; customer < customers; customer++)
                centres[clusterOf[customer]].Add(problem, customer);
        }

        List<int>[] clusters = Array.ConvertAll(centres, _ => new List<int>());
        for (int customer = 0; customer < customers; customer++)
            clusters[clusterOf[customer]].Add(customer);
        return Array.FindAll(clusters, cluster => cluster.Count > 0);
    }

    private static void Assign(ScaledProblem problem, Centre[] centres, int[] clusterOf)
    {
        var nearest = new float[clusterOf.Length];
        var east = new float[clusterOf.Length];
        var north = new float[clusterOf.Length];
        Array.Fill(nearest, float.PositiveInfinity);
        for (int cluster = 0; cluster < centres.Length; cluster++)
        {
            Centre centre = centres[cluster];
            if (centre.Members == 0)
                continue;
            TensorPrimitives.Add(problem.X.AsSpan(0, east.Length), (float)(-centre.SumX / centre.Members), east);
            TensorPrimitives.Add(problem.Y.AsSpan(0, north.Length), (float)(-centre.SumY / centre.Members), north);
            ClaimNearer(cluster, east, north, nearest, clusterOf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClaimNearer(int cluster, float[] east, float[] north, float[] nearest, int[] clusterOf)
    {
        for (int customer = 0; customer < nearest.Length; customer++)
        {
            float squared = (east[customer] * east[customer]) + (north[customer] * north[customer]);
            if (squared < nearest[customer])
            {
                nearest[customer] = squared;
                clusterOf[customer] = cluster;
            }
        }
    }

    private struct Centre
    {
        public double SumX;
        public double SumY;
        public int Members;

        public void Add(ScaledProblem problem, int customer)
        {
            SumX += problem.X[customer];
            SumY += problem.Y[customer];
            Members++;
        }
    }
}
