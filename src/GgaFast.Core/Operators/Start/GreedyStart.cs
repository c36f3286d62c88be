using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Start;

/// <summary>The fast start: k-means clusters share the fleet, and each is filled by cheapest insertion in a task of its own.</summary>
internal sealed class GreedyStart
{
    private readonly TaskPlanner planner;
    private readonly SearchProblem problem;
    private readonly int individual;
    private readonly PlanBuilder plan = new();
    private Deadline deadline;
    private RandomStream random;

    private GreedyStart(TaskPlanner planner, int individual, RandomStream random)
    {
        this.planner = planner;
        this.individual = individual;
        this.random = random;
        problem = planner.Problem;
        deadline = FirstPlan.Deadline(problem, planner.Deadline);
    }

    private int ClusterSize => planner.Tuning[StartParameters.GreedyClusterSize];

    private IEnumerable<MutationTask> OwnTasks => planner.Tasks.Where(task => task.Individual == individual);

    /// <summary>
    /// The clusters of all the individuals are filled at once. If time runs out, only the first is sure to get a plan.
    /// </summary>
    public static void Build(TaskPlanner planner, int[] individuals, Func<long, RandomStream> randomOf)
    {
        bool IsInTime<T>(T item, int index) => index == 0 || !planner.Deadline.Passed;

        planner.Tasks.Clear();
        List<GreedyStart> starts = [];
        foreach (int individual in individuals.TakeWhile(IsInTime))
        {
            starts.Add(new(planner, individual, randomOf(individual)));
            starts[^1].PlanClusters();
        }

        starts[0].RunTasks();
        starts.ForEach(start => start.TakeResults());
        foreach (GreedyStart start in starts.TakeWhile(IsInTime))
            start.Finish();
        planner.Tasks.Clear();
    }

    private void Finish()
    {
        deadline = planner.Deadline.WithGrace(FirstPlan.Grace);
        int lightest = problem.Weight.Where(weight => weight > 0).DefaultIfEmpty().Min();
        if (!planner.Deadline.Passed && plan.Unserved.Exists(customer => problem.Weight[customer] > lightest))
            FillByPriority();

        var draft = new DraftPlan(problem, plan.View, deadline);
        Polishing.Apply(draft, planner.Profile);
        planner.Island.Store(individual, draft.ToView());
    }

    private void PlanClusters()
    {
        List<int>[] clusters = KMeans.Cluster(
            problem,
            FastSizing.DivideUp(problem.Stops, ClusterSize),
            random.Fork(0),
            deadline
        );

        // Customers at one spot stay one cluster, however many they are.
        int[][] groups =
        [
            .. clusters
                .SelectMany(cluster => cluster.Chunk(3 * ClusterSize))
                .Select(WithWholeBundles)
                .Where(group => group.Length > 0),
        ];
        int first = planner.Tasks.Count;
        foreach (int[] group in groups)
            planner.Tasks.Add(individual).Input.Unserved.AddRange(group);
        Vehicles.Deal(
            [.. problem.Fleet.Counts],
            planner.Tasks.From(first),
            Array.ConvertAll(groups, group => group.Length),
            ref random
        );
        plan.Unserved.AddRange(Enumerable.Range(0, problem.Customers));
        Vehicles.DealReloads(problem, plan.View.Unserved, planner.Tasks.From(first));
        ConfigureTasks();
    }

    /// <summary>A pair or a bundle goes where its lowest node is.</summary>
    private int[] WithWholeBundles(int[] group) =>
        [
            .. group
                .Select(problem.BundleOf)
                .Where((bundle, index) => bundle.Min() == group[index])
                .OrderBy(bundle => bundle.Length)
                .SelectMany(bundle => bundle.Order()),
        ];

    /// <summary>A pair or a bundle is as urgent as its most urgent stop, and reloads are needed from the first round on.</summary>
    private int Urgency(int node) =>
        problem.IsReload(node) ? int.MaxValue : problem.BundleOf(node).Max(member => problem.Weight[member]);

    /// <summary>One cluster may hold more of the urgent customers than its share of the fleet can serve.</summary>
    private void FillByPriority()
    {
        var byClusters = new PlanBuilder();
        byClusters.CopyFrom(plan.View);
        plan.Clear();
        int[] weights = [.. Enumerable.Range(0, problem.Customers).Select(Urgency).Distinct().OrderDescending()];
        foreach (
            int[] round in weights.Chunk(
                FastSizing.DivideUp(weights.Length, planner.Tuning[StartParameters.GreedyPriorityRounds])
            )
        )
        {
            plan.Unserved.AddRange(
                Enumerable
                    .Range(0, problem.Customers)
                    .Where(customer => Urgency(customer) <= round[0] && Urgency(customer) >= round[^1])
            );
            planner.Tasks.Clear();
            int groups = Math.Min(FastSizing.DivideUp(plan.View.Size, 2 * ClusterSize), problem.Fleet.MostRoutes);
            RouteGroups.Split(planner, individual, plan.View, groups, ref random);
            ConfigureTasks();
            RunTasks();
            TakeResults();
        }

        if (problem.Score(byClusters.View) < problem.Score(plan.View))
            plan.CopyFrom(byClusters.View);
    }

    /// <summary>Each task is to insert its missing customers, in one step.</summary>
    private void ConfigureTasks()
    {
        foreach (var (index, task) in OwnTasks.Index())
        {
            task.Strict = true;
            task.InsertsMissing = true;
            planner.Configure(task, TaskMode.Anneal, steps: 1, hot: 0, cold: 0, random.Fork(index + 1));
            task.Penalties = new(1, 1);
        }
    }

    /// <summary>Also those of the other starts.</summary>
    private void RunTasks() => planner.Backend.Mutate([.. planner.Tasks.Where(task => task.IsSmallEnough)], deadline);

    private void TakeResults() => plan.CopyFrom(planner.Merger.Merge(plan.View, [.. OwnTasks]));
}
