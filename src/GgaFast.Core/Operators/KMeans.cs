using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Operators;

/// <summary>Lloyd's k-means on the customers' positions, from random customers as centres. Both algorithms start from it.</summary>
internal static class KMeans
{
    /// <summary>
    /// The clusters that are not empty, each in the order of its nodes. With no time for a round, they are runs of
    /// nodes.
    /// </summary>
    public static List<int>[] Cluster(
        ScaledProblem problem,
        int count,
        RandomStream random,
        Deadline deadline,
        bool spreadsCentres = false
    )
    {
        int customers = problem.Stops;
        int[] order = [.. Enumerable.Range(0, customers)];
        random.Shuffle(order);
        var centres = new Centre[Math.Min(count, customers)];
        if (spreadsCentres)
            Spread(problem, order, centres.Length, deadline);
        for (int cluster = 0; cluster < centres.Length; cluster++)
            centres[cluster].Add(problem, order[cluster]);

        var clusterOf = new int[customers];
        for (int customer = 0; customer < customers; customer++)
            clusterOf[customer] = (int)((long)customer * centres.Length / customers);
        int rounds = problem.Tuning[ProximityParameters.ClusterRounds];
        for (
            int round = 0;
            round < rounds && centres.Length > 1 && Assign(problem, centres, deadline) is { } nearest;
            round++
        )
        {
            clusterOf = nearest;
            Array.Clear(centres);
            for (int customer = 0; customer < customers; customer++)
                centres[clusterOf[customer]].Add(problem, customer);
        }

        List<int>[] clusters = Array.ConvertAll(centres, _ => new List<int>());
        for (int customer = 0; customer < customers; customer++)
            clusters[clusterOf[customer]].Add(customer);
        return Array.FindAll(clusters, cluster => cluster.Count > 0);
    }

    /// <summary>
    /// Reorders the first customers so that each is the farthest from those before it (Gonzalez 1985). Then no natural cluster goes
    /// without a centre while another has two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(ScaledProblem problem, int[] order, int count, Deadline deadline)
    {
        var nearest = new float[order.Length];
        Array.Fill(nearest, float.PositiveInfinity);
        for (int chosen = 1; chosen < count && !deadline.Passed; chosen++)
        {
            int last = order[chosen - 1];
            int farthest = chosen;
            for (int place = chosen; place < order.Length; place++)
            {
                int customer = order[place];
                float east = problem.X[customer] - problem.X[last];
                float north = problem.Y[customer] - problem.Y[last];
                nearest[customer] = Math.Min(nearest[customer], (east * east) + (north * north));
                farthest = nearest[customer] > nearest[order[farthest]] ? place : farthest;
            }

            (order[chosen], order[farthest]) = (order[farthest], order[chosen]);
        }
    }

    /// <summary>Each customer's nearest centre; null if the deadline passes. The arrays are padded to whole vectors.</summary>
    private static int[]? Assign(ScaledProblem problem, Centre[] centres, Deadline deadline)
    {
        float[] Padded(float[] values) => [.. values.AsSpan(0, problem.Stops), .. new float[Vector<float>.Count]];
        float[] xs = Padded(problem.X);
        float[] ys = Padded(problem.Y);
        var clusterOf = new int[xs.Length];
        var nearest = new float[xs.Length];
        Array.Fill(nearest, float.PositiveInfinity);
        for (int cluster = 0; cluster < centres.Length; cluster++)
        {
            if (deadline.Passed)
                return null;
            if (centres[cluster].Members > 0)
                ClaimNearer(cluster, centres[cluster], xs, ys, nearest, clusterOf);
        }

        return clusterOf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClaimNearer(
        int cluster,
        Centre centre,
        float[] xs,
        float[] ys,
        float[] nearest,
        int[] clusterOf
    )
    {
        var x = new Vector<float>((float)(centre.SumX / centre.Members));
        var y = new Vector<float>((float)(centre.SumY / centre.Members));
        for (int first = 0; first + Vector<float>.Count <= xs.Length; first += Vector<float>.Count)
        {
            Vector<float> east = new Vector<float>(xs, first) - x;
            Vector<float> north = new Vector<float>(ys, first) - y;
            Vector<float> squared = (east * east) + (north * north);
            var before = new Vector<float>(nearest, first);
            Vector<int> isNearer = Vector.LessThan(squared, before);
            Vector.ConditionalSelect(isNearer, squared, before).CopyTo(nearest, first);
            Vector
                .ConditionalSelect(isNearer, new Vector<int>(cluster), new Vector<int>(clusterOf, first))
                .CopyTo(clusterOf, first);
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
