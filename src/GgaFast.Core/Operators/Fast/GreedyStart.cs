using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>The fast start: k-means clusters share the fleet, and each is filled by cheapest insertion in a task of its own.</summary>
internal static class GreedyStart
{
    /// <summary>Larger clusters start better and later.</summary>
    private const int ClusterSize = 250;

    public static void Build(Nursery nursery, int individual, RandomStream random)
    {
        var nobody = new PlanView([], [], [], [.. Enumerable.Range(0, nursery.Tables.Customers)]);
        nursery.Tasks.Clear();
        List<int> wanted = [];
        foreach (List<int> cluster in KMeans.Cluster(nursery.Tables, (nobody.Size + ClusterSize - 1) / ClusterSize, random.Fork(0)))
        {
            // Customers at one spot stay one cluster, however many they are.
            foreach (int[] group in cluster.Chunk(3 * ClusterSize))
            {
                MutationTask task = nursery.Tasks.Add(individual);
                task.Input.Unserved.AddRange(group);
                (task.Strict, task.Fills) = (true, true);
                nursery.Configure(task, TaskMode.Anneal, steps: 1, hot: 0, cold: 0, random.Fork(nursery.Tasks.Count));
                task.Penalties = new(1, 1);
                wanted.Add(group.Length);
            }
        }

        Vehicles.Deal([.. nursery.Tables.Fleet.Counts], nursery.Tasks.From(0), wanted.ToArray(), ref random);
        nursery.Backend.Mutate(nursery.Tasks, Deadline.None);
        nursery.Island.Store(individual, nursery.Merge(nobody, nursery.Tasks));
        nursery.Tasks.Clear();
    }
}
