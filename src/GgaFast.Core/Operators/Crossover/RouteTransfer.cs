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

    /// <summary>
    /// Takes up to <paramref name="count"/> routes, starting with the mate's route through <paramref name="start"/>. With
    /// <paramref name="keepFleet"/> as many are dissolved as are taken, and otherwise those that lose more than half.
    /// </summary>
    public static void Apply(Offspring offspring, PlanView parent, PlanView mate, int start, int count, bool keepFleet)
    {
        var transfer = new RouteTransfer(offspring, parent, mate);
        int takenCount = transfer.ChooseRoutes(offspring.Mate.Route[start], count);
        int[] broken = transfer.BrokenRoutesWorstFirst();
        for (int rank = 0; rank < broken.Length; rank++)
        {
            int route = broken[rank];
            bool dissolve = keepFleet ? rank < takenCount : 2 * transfer.lost[route] > parent.Route(route).Length;
            transfer.CloseGaps(route, dissolve);
        }

        transfer.AddTakenRoutes();
        offspring.Seams.Add(start);
    }

    /// <summary>
    /// Grows the set by the route that holds most of what is left of the parent's broken routes, so that little stays
    /// broken.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseRoutes(int first, int most)
    {
        var pull = new int[mate.RouteCount];
        int count = 0;
        for (int route = first; count < most && route >= 0; route = MostPulled(pull))
        {
            taken[route] = true;
            count++;
            foreach (int customer in mate.Route(route))
                Lose(customer, pull);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lose(int customer, int[] pull)
    {
        if (!offspring.Links.Serves(customer) || offspring.IsReload(customer))
            return;
        int broken = offspring.Links.Route[customer];
        lost[broken]++;
        foreach (int companion in parent.Route(broken))
        {
            if (offspring.Mate.Serves(companion) && !offspring.IsReload(companion))
                pull[offspring.Mate.Route[companion]]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostPulled(int[] pull)
    {
        int best = -1;
        int strongest = 0;
        for (int route = 0; route < pull.Length; route++)
        {
            if (!taken[route] && pull[route] > strongest)
            {
                best = route;
                strongest = pull[route];
            }
        }

        return best;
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
        bool afterGap = false;
        offspring.Include(parent, parent.Route(route)[0]);
        foreach (int customer in parent.Route(route))
        {
            bool mateServes = offspring.Mate.Serves(customer) && !offspring.IsReload(customer);
            if (mateServes && taken[offspring.Mate.Route[customer]])
            {
                afterGap = true;
                continue;
            }

            if (dissolve || afterGap || !mateServes)
                offspring.Seams.Add(customer);
            offspring.Links.Connect(dissolve ? customer : last, customer);
            last = dissolve ? depot : customer;
            afterGap = false;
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
