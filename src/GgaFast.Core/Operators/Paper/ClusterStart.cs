using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's start: k-means, with a route for each cluster. Its customers go in by the order in which their windows close, each
/// at its cheapest feasible place. One that does not fit takes the cheapest place on a neighbour's route, or else a new vehicle.
/// Last, <see cref="ClusterMerging"/> gives up the clusters that are not needed.
/// </summary>
internal sealed class ClusterStart(SearchProblem problem, Deadline deadline)
{
    private readonly ClusterRoutes routes = new(problem, deadline);

    public static PlanBuilder Build(SearchProblem problem, RandomStream random, Deadline? deadline = null) =>
        new ClusterStart(problem, deadline ?? Deadline.None).Build(random).ToPlan();

    /// <summary>A start on as few vehicles as exchanges between its clusters reach before <paramref name="ofExchanges"/>.</summary>
    public static PlanBuilder BuildTight(
        SearchProblem problem,
        RandomStream random,
        Deadline deadline,
        Deadline ofExchanges
    )
    {
        ClusterRoutes routes = new ClusterStart(problem, deadline).Build(random);
        new ClusterMerging(problem, routes, ofExchanges).ByExchanges();
        return routes.ToPlan();
    }

    private ClusterRoutes Build(RandomStream random)
    {
        int fewest = Math.Max(1, problem.FewestVehicles());
        int clusters = fewest + (int)(fewest * problem.Tuning[PaperParameters.ExtraClusters] * random.Fraction());
        foreach (List<int> cluster in KMeans.Cluster(problem, clusters, random, deadline, spreadsCentres: true))
            AddRouteFor(cluster);

        IEnumerable<int> leftOver = Enumerable.Range(0, problem.Customers).Where(customer => !routes.Serves(customer));
        foreach (int customer in ByDueTime(leftOver))
        {
            if (!routes.TryAdd(customer, routes.Near(customer)) && !routes.TryOpen(customer))
                routes.TryAdd(customer, routes.All);
        }

        if (problem.Tuning[PaperParameters.ClusterMerging])
            new ClusterMerging(problem, routes, deadline).IntoFreePlaces();
        return routes;
    }

    /// <summary>Ends early when the deadline passes.</summary>
    private IEnumerable<int> ByDueTime(IEnumerable<int> customers) =>
        customers.OrderBy(customer => problem.Due[customer]).TakeWhile(_ => !deadline.Passed);

    private void AddRouteFor(List<int> cluster)
    {
        int own = routes.All.Count;
        foreach (int customer in ByDueTime(cluster))
        {
            if (own == routes.All.Count)
                routes.TryOpen(customer);
            else
                routes.TryAdd(customer, [routes.All[own]]);
        }
    }
}
