using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Population;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// The work of one route exchange. The child takes some neighbouring routes of the mate whole. Its parent's routes
/// lose those customers, and the ones that lose most are dissolved.
/// </summary>
internal readonly ref struct RouteTransfer
{
    private readonly Offspring offspring;
    private readonly PlanView parent;
    private readonly PlanView mate;

    /// <summary>For each route of the mate, whether the child takes it.</summary>
    private readonly bool[] taken;

    /// <summary>For each route of the parent, how many customers it loses.</summary>
    private readonly int[] lost;

    private RouteTransfer(Offspring offspring, PlanView parent, PlanView mate)
    {
        this.offspring = offspring;
        this.parent = parent;
        this.mate = mate;
        taken = new bool[mate.RouteCount];
        lost = new int[parent.RouteCount];
    }

    /// <summary>The seams are the customers that have left a route that stays, and those that are left of a dissolved one.</summary>
    public static void Apply(Offspring offspring, PlanView parent, PlanView mate, Trade trade)
    {
        var transfer = new RouteTransfer(offspring, parent, mate);
        foreach (int route in trade.Taken)
            transfer.Take(route);
        foreach (var (rank, route) in transfer.BrokenRoutesWorstFirst().Index())
            transfer.CloseGaps(route, dissolve: rank < trade.Dissolved);

        transfer.AddTakenRoutes();
        if (offspring.Seams.Count == 0)
            offspring.Seams.Add(mate.Route(trade.Taken[0])[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int route)
    {
        taken[route] = true;
        foreach (int customer in mate.Route(route))
        {
            if (offspring.Links.Serves(customer) && !offspring.IsReload(customer))
                lost[offspring.Links.Route[customer]]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] BrokenRoutesWorstFirst()
    {
        List<long> keys = [];
        for (int route = 0; route < lost.Length; route++)
        {
            if (lost[route] > 0)
                keys.Add(Ranked.Key(1024 - (1024L * lost[route] / parent.Route(route).Length), route));
        }

        keys.Sort();
        return [.. keys.Select(Ranked.Index)];
    }

    /// <summary>Links the customers that stay on a route of the parent, or leaves them unserved if it is dissolved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseGaps(int route, bool dissolve)
    {
        int depot = offspring.Customers + parent.Kinds[route];
        int last = depot;
        offspring.Include(parent, parent.Route(route)[0]);
        foreach (int customer in parent.Route(route))
        {
            bool mateServes = offspring.Mate.Serves(customer) && !offspring.IsReload(customer);
            bool isTaken = mateServes && taken[offspring.Mate.Route[customer]];
            if (isTaken != dissolve)
                offspring.Seams.Add(customer);
            if (isTaken)
                continue;

            offspring.Links.Connect(dissolve ? customer : last, customer);
            last = dissolve ? depot : customer;
        }

        offspring.Links.Connect(last, depot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTakenRoutes()
    {
        for (int route = 0; route < taken.Length; route++)
        {
            if (!taken[route])
                continue;
            int depot = offspring.Customers + mate.Kinds[route];
            int last = depot;
            foreach (int ofMate in mate.Route(route))
            {
                // The parent may use the mate's reload elsewhere, so the child takes one that is free.
                int customer = offspring.IsReload(ofMate) ? offspring.TakeReload(parent, mate.Kinds[route]) : ofMate;
                if (customer < 0)
                    continue;
                offspring.Include(parent, customer);
                offspring.Links.Connect(last, customer);
                last = customer;
            }

            offspring.Links.Connect(last, depot);
        }
    }
}
