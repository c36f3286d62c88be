using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Scaling;

namespace GgaFast.Operators.Paper;

/// <summary>
/// The paper's start: k-means, with a route for each cluster. Its customers go in by the order in which their windows close, each
/// at its cheapest feasible place. One that does not fit takes the cheapest place on a neighbour's route, or else a new vehicle.
/// Last, a cluster whose customers all fit on other routes is given up.
/// </summary>
internal sealed class ClusterStart(SearchProblem problem, Deadline deadline)
{
    /// <summary>The clusters number from the vehicles that the loads need to this share more, since windows may need those.</summary>
    private const double MostExtraClusters = 0.15;

    private readonly int[] free = [.. problem.Fleet.Counts];
    private readonly List<Draft> routes = [];
    private readonly Draft?[] routeOf = new Draft?[problem.Customers];

    public static PlanBuilder Build(SearchProblem problem, RandomStream random, Deadline? deadline = null) =>
        new ClusterStart(problem, deadline ?? Deadline.None).Build(random);

    private PlanBuilder Build(RandomStream random)
    {
        int fewest = Math.Max(1, Vehicles.Fewest(problem));
        int clusters = fewest + (int)(fewest * MostExtraClusters * random.Fraction());
        foreach (List<int> cluster in KMeans.Cluster(problem, clusters, random, deadline, spreadsCentres: true))
            AddRouteFor(cluster);

        var plan = new PlanBuilder();
        foreach (int customer in ByDueTime(Enumerable.Range(0, problem.Customers).Where(node => routeOf[node] is null)))
        {
            bool placed =
                !deadline.Passed
                && (TryAdd(customer, RoutesNear(customer)) || TryOpenRoute(customer) || TryAdd(customer, routes));
            if (!placed)
                plan.Unserved.Add(customer);
        }

        foreach (Draft route in routes.OrderBy(route => route.Visits.Count).ToArray())
            TryGiveUp(route);
        foreach (Draft route in routes)
            plan.AddRoute(route.Kind, CollectionsMarshal.AsSpan(route.Visits));
        return plan;
    }

    private int[] ByDueTime(IEnumerable<int> customers) => [.. customers.OrderBy(customer => problem.Due[customer])];

    private void AddRouteFor(List<int> cluster)
    {
        int own = routes.Count;
        foreach (int customer in ByDueTime(cluster).TakeWhile(_ => !deadline.Passed))
        {
            if (own == routes.Count)
                TryOpenRoute(customer);
            else
                TryAdd(customer, [routes[own]]);
        }
    }

    private void TryGiveUp(Draft route)
    {
        List<int> moved = [];
        foreach (int customer in route.Visits)
        {
            if (deadline.Passed || !TryAdd(customer, RoutesNear(customer).Where(other => other != route)))
                break;
            moved.Add(customer);
        }

        if (moved.Count == route.Visits.Count)
        {
            routes.Remove(route);
            return;
        }

        foreach (int customer in moved)
        {
            routeOf[customer]!.Visits.Remove(customer);
            routeOf[customer] = route;
        }
    }

    private IEnumerable<Draft> RoutesNear(int customer) =>
        problem.Neighbours.Of(customer).ToArray().Select(neighbour => routeOf[neighbour]).OfType<Draft>().Distinct();

    private bool TryOpenRoute(int customer)
    {
        for (int kind = 0; kind < free.Length; kind++)
        {
            if (free[kind] > 0 && problem.IsFeasible(kind, [customer]))
            {
                free[kind]--;
                routes.Add(new(kind, [customer]));
                routeOf[customer] = routes[^1];
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts the customer at the cheapest feasible place on any of the routes.</summary>
    private bool TryAdd(int customer, IEnumerable<Draft> among)
    {
        Draft? chosen = null;
        (long Detour, int Position) best = (long.MaxValue, 0);
        foreach (Draft route in among)
        {
            if (CheapestPlace(route, customer, best.Detour) is { } place)
                (chosen, best) = (route, place);
        }

        chosen?.Visits.Insert(best.Position, customer);
        routeOf[customer] = chosen ?? routeOf[customer];
        return chosen is not null;
    }

    /// <summary>Moves the customer forwards from the end of a copy of the route, so the latest of equal places wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Detour, int Position)? CheapestPlace(Draft route, int customer, long toBeat)
    {
        int[] visits = [.. route.Visits, customer];
        if (!problem.FitsLoad(route.Kind, visits, dimension: 0))
            return null;

        int depot = problem.DepotOf(route.Kind);
        Arcs arcs = problem.Arcs;
        (long Detour, int Position)? best = null;
        for (int position = visits.Length - 1; position >= 0 && !deadline.Passed; position--)
        {
            int before = position > 0 ? visits[position - 1] : depot;
            int after = position < visits.Length - 1 ? visits[position + 1] : depot;
            long detour =
                (long)arcs.Distance(before, customer) + arcs.Distance(customer, after) - arcs.Distance(before, after);
            if (detour < (best?.Detour ?? toBeat) && problem.IsFeasible(route.Kind, visits))
                best = (detour, position);
            if (position > 0)
                (visits[position], visits[position - 1]) = (before, customer);
        }

        return best;
    }

    private sealed class Draft(int kind, List<int> visits)
    {
        public int Kind => kind;

        public List<int> Visits => visits;
    }
}
