using System.Runtime.CompilerServices;
using GgaFast.Population;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Route crossover, after SREX (Nagata and Kobayashi 2010). The child takes some neighbouring routes of the father whole. Its
/// mother's routes lose those customers, and the ones that lose most are dissolved.
/// </summary>
internal static class RouteExchange
{
    /// <summary>Takes up to <paramref name="count"/> routes, starting with the father's route through <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cross(Offspring offspring, PlanView mother, PlanView father, int start, int count, bool keepFleet)
    {
        Links child = offspring.Child;
        var taken = new bool[father.RouteCount];
        int[] lost = new int[mother.RouteCount];
        int routes = Choose(offspring, mother, father, offspring.Father.Route[start], count, taken, lost);

        int[] touched = [.. Enumerable.Range(0, lost.Length).Where(route => lost[route] > 0)];
        long[] keys = new long[touched.Length];
        for (int index = 0; index < keys.Length; index++)
            keys[index] = Tables.Ranked.Key(1024 - (1024L * lost[touched[index]] / mother.Route(touched[index]).Length), touched[index]);
        Array.Sort(keys);
        for (int rank = 0; rank < keys.Length; rank++)
        {
            int route = Tables.Ranked.Index(keys[rank]), depot = offspring.Customers + mother.Kinds[route], last = depot;
            bool dissolved = keepFleet ? rank < routes : 2 * lost[route] > mother.Route(route).Length, gap = false;
            offspring.Include(mother, mother.Route(route)[0]);
            foreach (int customer in mother.Route(route))
            {
                bool leaves = offspring.Father.Route[customer] >= 0 && taken[offspring.Father.Route[customer]];
                if (!leaves && (dissolved || gap || offspring.Father.Route[customer] < 0))
                    offspring.Seams.Add(customer);
                if (!leaves)
                    child.Connect(dissolved ? customer : last, customer);
                (last, gap) = (leaves || dissolved ? last : customer, leaves);
            }

            child.Connect(last, depot);
        }

        for (int route = 0; route < taken.Length; route++)
        {
            foreach (int customer in taken[route] ? father.Route(route) : [])
            {
                offspring.Include(mother, customer);
                (child.Previous[customer], child.Next[customer]) = (offspring.Father.Previous[customer], offspring.Father.Next[customer]);
            }
        }

        offspring.Seams.Add(start);
    }

    /// <summary>Grows the set by the route that holds most of what is left of the mother's broken routes, so that little stays broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Choose(Offspring offspring, PlanView mother, PlanView father, int next, int count, bool[] taken, int[] lost)
    {
        int routes = 0;
        int[] pull = new int[father.RouteCount];
        for (; routes < count && next >= 0; routes++)
        {
            taken[next] = true;
            foreach (int customer in father.Route(next))
            {
                if (offspring.Child.Route[customer] is int broken and >= 0)
                {
                    lost[broken]++;
                    foreach (int companion in mother.Route(broken))
                    {
                        if (offspring.Father.Route[companion] is int holder and >= 0)
                            pull[holder]++;
                    }
                }
            }

            next = -1;
            for (int route = 0; route < pull.Length; route++)
                next = !taken[route] && pull[route] > (next < 0 ? 0 : pull[next]) ? route : next;
        }

        return routes;
    }
}
