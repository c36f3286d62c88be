using System.Runtime.CompilerServices;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// Edge-assembly crossover (Nagata, Bräysy and Dullaert 2010). A cycle alternates between an arc of the child, forwards, and
/// an arc of the mate, backwards. Trading the one kind for the other leaves each customer with one way in and one way out.
/// </summary>
internal sealed class EdgeAssembly : ICrossover
{
    private static readonly WholeParameter Share = new(
        "crossover.edge-assembly",
        usual: 10,
        min: 0,
        max: 100,
        "The weight of the children that trade arcs. These are finer changes, which less often pay. 0 switches it off."
    );

    private static readonly WholeParameter LongFactor = new(
        "edge-assembly.long-factor",
        usual: 7,
        min: 1,
        max: 100,
        "The factor on its weight where routes are long, and whole ones seldom fit. More leave fewer children to route exchange."
    );

    public WholeParameter Weight => Share;

    /// <summary>Trading arcs would part pairs and bundles, and takes one reload for another's.</summary>
    public int AptitudeFor(SearchProblem problem)
    {
        if (problem.HasPairs || problem.HasTies || problem.HasReloads)
            return 0;
        return problem.HasShortRoutes ? 1 : problem.Tuning[LongFactor];
    }

    public void Cross(Offspring child, Parent parent, Parent mate, int start, ref RandomStream random)
    {
        List<int> cycle = CycleFrom(child, start, ref random);
        Apply(child, parent.Plan, cycle);
    }

    /// <summary>
    /// The cycle through a customer whose successor differs, or the first that closes at a depot on the way. It ends as it begins. Even
    /// places hold the tails of arcs and odd places their heads, so the mate has the arc from each tail to the head before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> CycleFrom(Offspring child, int start, ref RandomStream random)
    {
        List<int> walk = [start];
        int cycleStart = -1;
        while (cycleStart < 0)
        {
            int node = NextOnWalk(child, walk[^1], forwards: walk.Count % 2 == 1, ref random);
            walk.Add(node);
            if (node >= child.Customers || node == start)
                cycleStart = EarlierPlaceOfLast(walk);
        }

        // A cycle that begins at a head is turned on by one place.
        if (cycleStart % 2 == 1)
        {
            cycleStart++;
            walk.Add(walk[cycleStart]);
        }

        return walk[cycleStart..];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Offspring child, PlanView parent, List<int> cycle)
    {
        for (int place = 1; place < cycle.Count; place++)
        {
            if (place % 2 == 0)
                child.Links.Connect(cycle[place], cycle[place - 1]);
            if (cycle[place] < child.Customers)
            {
                child.Include(parent, cycle[place]);
                child.Seams.Add(cycle[place]);
            }
        }
    }

    private static int NextOnWalk(Offspring offspring, int node, bool forwards, ref RandomStream random)
    {
        Links child = offspring.Links;
        Links mate = offspring.Mate;
        if (node < offspring.Customers)
            return forwards ? child.Next[node] : mate.Previous[node];
        return forwards
            ? DepotArc(node, child.Previous, mate.Previous, ref random)
            : DepotArc(node, mate.Next, child.Next, ref random);
    }

    /// <summary>Where the walk last stood on its last node, going the same way; -1 if it has not.</summary>
    private static int EarlierPlaceOfLast(List<int> walk)
    {
        for (int place = walk.Count - 3; place >= 0; place -= 2)
        {
            if (walk[place] == walk[^1])
                return place;
        }

        return -1;
    }

    /// <summary>
    /// A random customer that only one plan joins to the depot, or the depot itself for each route that this plan has
    /// fewer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DepotArc(int depot, int[] own, int[] other, ref RandomStream random)
    {
        int chosen = depot;
        int onlyOwn = 0;
        int onlyOther = 0;
        for (int customer = 0; customer < own.Length; customer++)
        {
            if (own[customer] == depot && other[customer] != depot)
                chosen = random.Below(++onlyOwn) == 0 ? customer : chosen;
            else if (other[customer] == depot && own[customer] != depot)
                onlyOther++;
        }

        return onlyOther > onlyOwn && random.Below(onlyOther) >= onlyOwn ? depot : chosen;
    }
}
