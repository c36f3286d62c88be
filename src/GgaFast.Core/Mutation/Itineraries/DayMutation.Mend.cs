using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Completes a ruin. The other half of each pair comes out too, reloads go back or are dropped, and the routes are worked out once.
internal partial struct DayMutation
{
    /// <summary>How often a reload that a string took along is dropped, which joins two trips.</summary>
    private const int DropPercent = 25;

    /// <summary>How often a reload is put where a string was, which splits a trip.</summary>
    private const int SplitPercent = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mend()
    {
        ref Routes<Ints> routes = ref Step.Routes;
        if (day.Problem.HasPairs)
            RemovePartners();
        for (int cut = 0; cut < Step.CutCount; cut++)
            KeepCutOnItsRoute(cut);
        if (firstReload < routes.Customers)
            SettleReloads();
        for (int cut = 0; cut < Step.CutCount; cut++)
        {
            int route = routes.Route[Step.Cut(cut)];
            if (firstReload < routes.Customers)
                RedrawTrips(cut, route);
            Step.Rules.Rework(ref routes, route);
        }
    }

    /// <summary>Afterwards a pickup stands for its pair among the removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemovePartners()
    {
        ref Routes<Ints> routes = ref Step.Routes;
        Ints removed = Step.Removed;
        int count = Step.RemovedCount;
        for (int index = 0; index < Step.RemovedCount; index++)
        {
            int partner = planes.Partner[removed[index]];
            if (partner < 0 || routes.Route[partner] == Routes<Ints>.Removed)
                continue;
            if (routes.IsServed(partner))
                routes.Remove(ref Step.Rules, partner, 1);
            else
                routes.Recall(partner);
            removed[count++] = partner;
        }

        Step.RemovedCount = 0;
        for (int index = 0; index < count; index++)
        {
            int customer = removed[index];
            if (planes.Partner[customer] == ItineraryPlanes.Elsewhere)
                routes.LeaveUnserved(customer);
            else if (!day.Pairs.IsDelivery(planes.Node[customer]))
                removed[Step.RemovedCount++] = customer;
        }
    }

    /// <summary>Where no rule may be bent, dropping a reload could only fail the step.</summary>
    private void SettleReloads()
    {
        ref Routes<Ints> routes = ref Step.Routes;
        Ints removed = Step.Removed;
        int count = Step.RemovedCount;
        Step.RemovedCount = 0;
        for (int index = 0; index < count; index++)
        {
            int node = removed[index];
            if (node < firstReload)
            {
                removed[Step.RemovedCount++] = node;
                continue;
            }

            int slot = Step.SlotBefore(node);
            if (routes.IsServed(slot) && !Step.Random.Percent(Step.IsStrict ? DropPercent / 3 : DropPercent))
                routes.Splice(node, slot);
            else
                ReturnToPool(node);
        }
    }

    /// <summary>May split a trip at the cut, and takes out the reloads that begin an empty trip or do not suit the vehicle.</summary>
    private void RedrawTrips(int cut, int route)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int kind = Step.Rules.KindOf(route);
        if (
            planes.Reloads[route] < day.Reloads.MostReloads(kind)
            && Step.Random.Percent(SplitPercent)
            && FindSpareReload(kind) is >= 0 and int spare
        )
        {
            routes.Recall(spare);
            routes.Splice(spare, Step.Cut(cut));
        }

        for (int node = routes.Next[route], next; node != route; node = next)
        {
            next = routes.Next[node];
            bool isIdle = routes.Previous[node] == route || next >= firstReload;
            if (node < firstReload || (!isIdle && day.Reloads.Suits(kind, planes.Node[node])))
                continue;
            routes.Remove(ref Step.Rules, node, 1);
            KeepCutOnItsRoute(cut);
            ReturnToPool(node);
        }
    }

    /// <summary>The removed customers that came after the reload must still find their old slot.</summary>
    private void ReturnToPool(int reload)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        for (int index = 0; index < Step.RemovedCount; index++)
        {
            if (routes.Previous[Step.Removed[index]] == reload)
                routes.Previous[Step.Removed[index]] = routes.Previous[reload];
        }

        routes.LeaveUnserved(reload);
    }

    private void KeepCutOnItsRoute(int cut)
    {
        if (Step.Routes.Route[Step.Cut(cut)] == Routes<Ints>.Removed)
            Step.MoveCut(cut, Step.SlotBefore(Step.Cut(cut)));
    }

    private readonly int FindSpareReload(int kind)
    {
        for (int node = firstReload; node < Step.Routes.Customers; node++)
        {
            if (Step.Routes.Route[node] == Step.Routes.Unserved && day.Reloads.Suits(kind, planes.Node[node]))
                return node;
        }

        return -1;
    }
}
