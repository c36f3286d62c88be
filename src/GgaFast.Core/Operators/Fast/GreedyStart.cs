using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Scaling;

namespace GgaFast.Operators.Fast;

/// <summary>The fast start: k-means clusters share the fleet, and each is filled by cheapest insertion in a task of its own.</summary>
internal static class GreedyStart
{
    /// <summary>Larger clusters start better and later.</summary>
    private const int ClusterSize = 250;

    public static void Build(TaskPlanner planner, int individual, RandomStream random)
    {
        SearchProblem problem = planner.Problem;
        List<int>[] clusters = KMeans.Cluster(
            problem,
            FastSizing.DivideUp(problem.Customers, ClusterSize),
            random.Fork(0)
        );

        // Customers at one spot stay one cluster, however many they are.
        int[][] groups = [.. clusters.SelectMany(cluster => cluster.Chunk(3 * ClusterSize))];
        planner.Tasks.Clear();
        foreach (int[] group in groups)
        {
            MutationTask task = planner.Tasks.Add(individual);
            task.Input.Unserved.AddRange(group);
            task.Strict = true;
            task.InsertsMissing = true;
            planner.Configure(task, TaskMode.Anneal, steps: 1, hot: 0, cold: 0, random.Fork(planner.Tasks.Count));
            task.Penalties = new(1, 1);
        }

        Vehicles.Deal(
            [.. problem.Fleet.Counts],
            planner.Tasks.From(0),
            Array.ConvertAll(groups, group => group.Length),
            ref random
        );
        planner.Backend.Mutate(planner.Tasks, Deadline.None);
        var nobodyServed = new PlanView([], [], [], [.. Enumerable.Range(0, problem.Customers)]);
        planner.Island.Store(individual, planner.Merger.Merge(nobodyServed, planner.Tasks));
        planner.Tasks.Clear();
    }
}
