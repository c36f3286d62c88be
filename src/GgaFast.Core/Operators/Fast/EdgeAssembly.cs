using System.Runtime.CompilerServices;
using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Edge-assembly crossover (Nagata, Bräysy and Dullaert 2010). A cycle alternates between an arc of the child, forwards, and
/// an arc of the father, backwards. Trading the one kind for the other leaves each customer with one way in and one way out.
/// </summary>
internal static class EdgeAssembly
{
    /// <summary>Applies the cycle through <paramref name="start"/>, whose successor must differ, or the first that closes at a depot on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cross(Offspring offspring, PlanView mother, int start, ref RandomStream random)
    {
        Links child = offspring.Child, father = offspring.Father;
        int customers = offspring.Customers;

        // Even places hold the tails of arcs and odd places their heads, so the father has the arc from each tail to the head before it.
        List<int> walk = [start];
        int repeat = -1;
        while (repeat < 0)
        {
            int node = walk[^1];
            bool forwards = walk.Count % 2 == 1;
            walk.Add(node < customers ? (forwards ? child.Next[node] : father.Previous[node])
                : forwards ? DepotArc(node, child.Previous, father.Previous, ref random) : DepotArc(node, father.Next, child.Next, ref random));
            for (int place = walk.Count - 3; place >= 0 && repeat < 0 && (walk[^1] >= customers || walk[^1] == start); place -= 2)
                repeat = walk[place] == walk[^1] ? place : -1;
        }

        for (int place = repeat + 1; place < walk.Count; place++)
        {
            if (place % 2 == 0)
                child.Connect(walk[place], walk[place - 1]);
            if (walk[place] < customers)
            {
                offspring.Include(mother, walk[place]);
                offspring.Seams.Add(walk[place]);
            }
        }
    }

    /// <summary>A random customer that only one parent joins to the depot, or the depot itself for each route that this parent has fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DepotArc(int depot, int[] own, int[] other, ref RandomStream random)
    {
        int chosen = depot, owned = 0, others = 0;
        for (int customer = 0; customer < own.Length; customer++)
        {
            if (own[customer] == depot && other[customer] != depot)
                chosen = random.Below(++owned) == 0 ? customer : chosen;
            else if (other[customer] == depot && own[customer] != depot)
                others++;
        }

        return others > owned && random.Below(others) >= owned ? depot : chosen;
    }
}
