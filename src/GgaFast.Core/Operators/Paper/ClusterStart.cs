using System.Runtime.InteropServices;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Scaling;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's start: k-means with as many clusters as the capacity needs vehicles. Each cluster is one route, in the order in
/// which the windows close. A customer that fits nowhere in it takes the first place that fits on another route, nearest
/// route first, or else a new vehicle. Distance plays no part beyond the clusters.
/// </summary>
internal sealed class ClusterStart(SearchProblem problem, Deadline deadline)
{
    private readonly int[] free = [.. problem.Fleet.Counts];
    private readonly List<(int Kind, List<int> Visits)> routes = [];

    public static PlanBuilder Build(SearchProblem problem, RandomStream random, Deadline? deadline = null) =>
        new ClusterStart(problem, deadline ?? Deadline.None).Build(random);

    private PlanBuilder Build(RandomStream random)
    {
        List<int> leftOver = [];
        foreach (List<int> cluster in KMeans.Cluster(problem, Math.Max(1, Vehicles.Fewest(problem)), random, deadline))
        {
            int own = routes.Count;
            foreach (int customer in cluster.OrderBy(customer => problem.Due[customer]))
            {
                bool placed =
                    !deadline.Passed && (own == routes.Count ? TryOpenRoute(customer) : TryAdd(routes[own], customer));
                if (!placed)
                    leftOver.Add(customer);
            }
        }

        var plan = new PlanBuilder();
        foreach (int customer in leftOver.OrderBy(customer => problem.Due[customer]))
        {
            var nearestFirst = routes.OrderBy(route => problem.Arcs.Distance(route.Visits[^1], customer));
            bool placed =
                !deadline.Passed && (nearestFirst.Any(route => TryAdd(route, customer)) || TryOpenRoute(customer));
            if (!placed)
                plan.Unserved.Add(customer);
        }

        foreach (var (kind, visits) in routes)
            plan.AddRoute(kind, CollectionsMarshal.AsSpan(visits));
        return plan;
    }

    private bool TryOpenRoute(int customer)
    {
        for (int kind = 0; kind < free.Length; kind++)
        {
            if (free[kind] > 0 && problem.IsFeasible(kind, [customer]))
            {
                free[kind]--;
                routes.Add((kind, [customer]));
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts the customer as late in the route as it fits.</summary>
    private bool TryAdd((int Kind, List<int> Visits) route, int customer)
    {
        route.Visits.Add(customer);
        Span<int> visits = CollectionsMarshal.AsSpan(route.Visits);
        for (int position = visits.Length - 1; !problem.IsFeasible(route.Kind, visits); position--)
        {
            bool mayGoEarlier = position > 0 && problem.Ready[customer] <= problem.Due[visits[position - 1]];
            if (!mayGoEarlier || deadline.Passed || !problem.FitsLoad(route.Kind, visits, dimension: 0))
            {
                route.Visits.RemoveAt(position);
                return false;
            }

            visits[position] = visits[position - 1];
            visits[position - 1] = customer;
        }

        return true;
    }
}
