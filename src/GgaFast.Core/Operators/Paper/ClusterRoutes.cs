using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>The routes of the paper's start while it is built: one for each cluster, and always feasible.</summary>
internal sealed class ClusterRoutes(SearchProblem problem, Deadline deadline)
{
    private readonly int[] free = [.. problem.Fleet.Counts];
    private readonly List<Cluster> clusters = [];
    private readonly Cluster?[] clusterOf = new Cluster?[problem.Customers];

    /// <summary>Each change since <see cref="Keep"/>, with the route as it was before.</summary>
    private readonly Stack<(Cluster Cluster, int[] Visits)> changes = [];

    public IReadOnlyList<Cluster> All => clusters;

    public bool Serves(int customer) => clusterOf[customer] is not null;

    /// <summary>The clusters of the customer's neighbours, nearest first.</summary>
    public List<Cluster> Near(int customer)
    {
        List<Cluster> near = [];
        foreach (int neighbour in problem.Neighbours.Of(customer))
        {
            if (clusterOf[neighbour] is { } cluster && !near.Contains(cluster))
                near.Add(cluster);
        }

        return near;
    }

    /// <summary>Gives the customer a vehicle of its own.</summary>
    public bool TryOpen(int customer)
    {
        for (int kind = 0; kind < free.Length; kind++)
        {
            if (free[kind] > 0 && problem.IsFeasible(kind, [customer]))
            {
                free[kind]--;
                clusters.Add(new(kind));
                Set(clusters[^1], [customer]);
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts the customer at the cheapest feasible place in any of the clusters.</summary>
    public bool TryAdd(int customer, IEnumerable<Cluster> among)
    {
        Cluster? chosen = null;
        (int[] Visits, long Detour) cheapest = ([], long.MaxValue);
        foreach (Cluster cluster in among)
        {
            if (CheapestInsertion(cluster.Kind, cluster.Visits, customer, cheapest.Detour) is { } insertion)
                (chosen, cheapest) = (cluster, insertion);
        }

        if (chosen is not null)
            Set(chosen, cheapest.Visits);
        return chosen is not null;
    }

    /// <summary>Changes a cluster's route. Whoever is no longer on it, and on no other, is unserved.</summary>
    public void Set(Cluster cluster, int[] visits)
    {
        changes.Push((cluster, cluster.Visits));
        Assign(cluster, visits);
    }

    public void Keep() => changes.Clear();

    /// <summary>Puts back every route that has changed since <see cref="Keep"/>.</summary>
    public void Undo()
    {
        while (changes.TryPop(out var change))
            Assign(change.Cluster, change.Visits);
    }

    /// <summary>
    /// The route with the customer at its cheapest feasible place, if that detour is less than <paramref name="toBeat"/>. The
    /// customer moves forwards from the end, so the latest of equal places wins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Visits, long Detour)? CheapestInsertion(int kind, int[] others, int customer, long toBeat)
    {
        int[] visits = [.. others, customer];
        if (!problem.FitsLoad(kind, visits, dimension: 0))
            return null;

        (int[] Visits, long Detour)? cheapest = null;
        for (int position = others.Length; position >= 0 && !deadline.Passed; position--)
        {
            long detour = DetourAt(kind, visits, position);
            if (detour < (cheapest?.Detour ?? toBeat) && problem.IsFeasible(kind, visits))
                cheapest = ([.. visits], detour);
            if (position > 0)
                (visits[position], visits[position - 1]) = (visits[position - 1], customer);
        }

        return cheapest;
    }

    /// <summary>The distance that the customer at this position adds to the route.</summary>
    public long DetourAt(int kind, int[] visits, int position)
    {
        int customer = visits[position];
        int before = position > 0 ? visits[position - 1] : problem.DepotOf(kind);
        int after = position < visits.Length - 1 ? visits[position + 1] : problem.DepotOf(kind);
        Arcs arcs = problem.Arcs;
        return (long)arcs.Distance(before, customer) + arcs.Distance(customer, after) - arcs.Distance(before, after);
    }

    public PlanBuilder ToPlan()
    {
        var plan = new PlanBuilder();
        foreach (Cluster cluster in clusters.Where(cluster => cluster.Visits.Length > 0))
            plan.AddRoute(cluster.Kind, cluster.Visits);
        plan.Unserved.AddRange(Enumerable.Range(0, problem.Customers).Where(customer => !Serves(customer)));
        return plan;
    }

    private void Assign(Cluster cluster, int[] visits)
    {
        foreach (int customer in cluster.Visits.Where(customer => clusterOf[customer] == cluster))
            clusterOf[customer] = null;
        cluster.Visits = visits;
        foreach (int customer in visits)
            clusterOf[customer] = cluster;
    }
}
