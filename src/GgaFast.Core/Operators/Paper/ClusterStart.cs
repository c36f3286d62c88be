using System.Runtime.InteropServices;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's start: k-means with as many clusters as the capacity needs vehicles. Each cluster is one route, in the order in
/// which the windows close. A customer that fits nowhere in it takes the first place that fits on another route, nearest
/// route first, or else a new vehicle. Distance plays no part beyond the clusters.
/// </summary>
internal static class ClusterStart
{
    public static void Build(SearchTables tables, RandomStream random, Draft plan)
    {
        plan.Clear();
        int[] free = [.. tables.Fleet.Counts];
        List<(int Kind, List<int> Visits)> routes = [];
        List<int> leftOver = [];
        bool Open(int customer)
        {
            int kind = Enumerable.Range(0, free.Length).FirstOrDefault(kind => free[kind] > 0 && tables.IsFeasible(kind, [customer]), -1);
            if (kind < 0)
                return false;
            free[kind]--;
            routes.Add((kind, [customer]));
            return true;
        }

        foreach (List<int> cluster in KMeans.Cluster(tables, Math.Max(1, Vehicles.Fewest(tables)), random))
        {
            int own = routes.Count;
            foreach (int customer in cluster.OrderBy(customer => tables.Due[customer]))
            {
                if (!(own == routes.Count ? Open(customer) : TryAdd(tables, routes[own], customer)))
                    leftOver.Add(customer);
            }
        }

        foreach (int customer in leftOver.OrderBy(customer => tables.Due[customer]))
        {
            if (!routes.OrderBy(route => tables.Arcs.Distance(route.Visits[^1], customer)).Any(route => TryAdd(tables, route, customer)) && !Open(customer))
                plan.Unserved.Add(customer);
        }

        foreach (var (kind, visits) in routes)
            plan.AddRoute(kind, CollectionsMarshal.AsSpan(visits));
    }

    /// <summary>Puts the customer as late in the route as it fits.</summary>
    private static bool TryAdd(SearchTables tables, (int Kind, List<int> Visits) route, int customer)
    {
        route.Visits.Add(customer);
        Span<int> visits = CollectionsMarshal.AsSpan(route.Visits);
        int position = visits.Length - 1;
        for (; !tables.IsFeasible(route.Kind, visits); position--)
        {
            if (position == 0 || tables.Ready[customer] > tables.Due[visits[position - 1]] || !tables.FitsLoad(route.Kind, visits))
            {
                route.Visits.RemoveAt(position);
                return false;
            }

            (visits[position], visits[position - 1]) = (visits[position - 1], customer);
        }

        return true;
    }
}
