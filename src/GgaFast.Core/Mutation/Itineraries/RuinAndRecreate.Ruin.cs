using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Takes strings of customers out of a few routes that pass near one customer, the seed.
internal partial struct RuinAndRecreate
{
    /// <summary>
    /// How often a string spares a run in its middle. That frees room in a full route without moving its far end, but tears
    /// at a long one.
    /// </summary>
    private const int ShortSplitPercent = 70;
    private const int LongSplitPercent = 45;

    /// <summary>The longest run spared, unless it is all but the route's two ends, as it is for this share of the split strings.</summary>
    private const int LongestSpared = 10;
    private const int EndsPercent = 25;

    /// <summary>Among short routes, this share of the seed's neighbours is passed over, so that other sets of routes meet.</summary>
    private const int SkipPercent = 30;

    /// <summary>A short route that is ruined alone is mostly rebuilt as it was, so this share of such ruins take a second.</summary>
    private const int SecondStringPercent = 75;

    /// <summary>
    /// While a rule is bent, this share of the ruins start on a route that bends it. More returns to feasible plans
    /// sooner.
    /// </summary>
    private const int RepairPercent = 60;

    /// <summary>A step draws among this many of the missing customers. More spreads the tries, and slows each step.</summary>
    private const int MostMissingSeen = 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Ruin()
    {
        int seed = ChooseSeed();
        int longest = Routes.Arena.Read(Entry.LongestString);
        int meanRemoved = Routes.Arena.Read(Entry.MeanRemoved);

        // SISR's number of strings, drawn in sixteenths.
        int mostSixteenths = Branchless.Max(16, (64 * meanRemoved / (1 + longest)) - 16);
        int strings = 1 + (random.Below(mostSixteenths) >> 4);
        if (strings == 1 && !longRoutes && random.Percent(SecondStringPercent))
            strings = 2;
        int recalls = random.Below(2 * meanRemoved) + 1;
        Ints neighbours = Routes.Arena.NeighboursOf(seed);
        int customer = seed;
        for (int rank = 0; customer >= 0 && (cutCount < strings || (recalls > 0 && HasUnserved())); rank++)
        {
            int route = Routes.Route[customer];
            if (route == Routes.Unserved)
            {
                if (recalls-- > 0)
                    Recall(customer);
            }
            else if (route >= 0 && cutCount < strings && !IsCut(route) && !Skips(rank))
            {
                RemoveString(customer, longest);
            }

            customer = rank < Neighbours.Most ? neighbours[rank] : -1;
        }

        return seed;
    }

    /// <summary>Turns to a missing customer or an infeasible route often enough to repair it soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseSeed()
    {
        int seed = Routes.Arena.Plane(TaskPlane.Focus)[random.Below(Routes.Arena.Read(Entry.FocusCount))];
        if (before.Missing > 0)
        {
            int missing = DrawMissing(seed);
            if (random.Percent(50))
                return missing;
            Recall(missing);
        }
        else if (!before.Feasible && random.Percent(RepairPercent))
        {
            return DrawFromInfeasibleRoute(seed);
        }

        return seed;
    }

    /// <summary>A random missing customer. In route minimisation, each one seen also has its absence counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawMissing(int otherwise)
    {
        int chosen = otherwise;
        int customer = Routes.Next[Routes.Unserved];
        for (int seen = 1; Routes.Weight[customer] > 0 && seen <= MostMissingSeen; seen++)
        {
            chosen = random.Below(seen) == 0 ? customer : chosen;
            if (mode == TaskMode.MinimiseRoutes)
            {
                Routes.Weight[customer]++;
                Routes.Totals.Missing++;
                before.Missing++;
            }

            customer = Routes.Next[customer];
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawFromInfeasibleRoute(int otherwise)
    {
        int route = RandomRoute();
        for (int left = Routes.RouteCount; left > 1 && !Routes.BendsARule(route, hasRules: true); left--)
            route = route + 1 < Routes.Slots ? route + 1 : Routes.Customers;

        int chosen = otherwise;
        int node = Routes.Next[route];
        for (int position = random.Below(Routes.Size[route]); position >= 0 && node < Routes.Customers; position--)
        {
            chosen = node;
            node = Routes.Next[node];
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(int customer, int longest)
    {
        RuinString drawn = DrawString(customer, longest);
        cuts[Routes.Route[customer]] = step + 1;
        cuts[cutCount++] = TakeOut(customer, drawn);
        removedCount += drawn.Length;
    }

    /// <summary>A split string spares a run in its middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RuinString DrawString(int customer, int longest)
    {
        int size = Routes.Size[Routes.Route[customer]];
        int length = 1 + random.Below(Branchless.Min(size, longest));
        int splitPercent = longRoutes ? LongSplitPercent : ShortSplitPercent;
        int spared = 0;
        int head = length;
        if (length > 1 && length < size && random.Percent(splitPercent))
        {
            spared = random.Percent(EndsPercent)
                ? size - length
                : 1 + random.Below(Branchless.Min(size - length, LongestSpared));
            head = 1 + random.Below(length - 1);
        }

        return new()
        {
            Length = length,
            Head = head,
            Spared = spared,
            Ahead = random.Below(length + spared),
            FirstPlace = removedCount,
        };
    }

    /// <summary>Returns the slot where the string was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeOut(int customer, RuinString drawn)
    {
        int length = drawn.Length;
        int spared = drawn.Spared;
        int place = drawn.FirstPlace;
        int first = StartOfString(customer, length + spared, drawn.Ahead);
        int cut = Routes.Previous[first];

        // The head goes first, and then what is left of the length, after the spared run.
        for (int count = drawn.Head; count > 0; count = length)
        {
            int node = first;
            for (int left = count; left > 0; left--, node = Routes.Next[node])
                removed[place++] = node;
            Routes.Remove(ref rules, first, count);
            length -= count;
            for (first = node; spared > 0; spared--)
                first = Routes.Next[first];
        }

        return cut;
    }

    /// <summary>The first of <paramref name="span"/> successive customers, of whom the given one has up to so many ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int StartOfString(int customer, int span, int ahead)
    {
        int behind = span - 1;
        int last = Routes.Next[customer];
        for (; ahead > 0 && last < Routes.Customers; ahead--, behind--)
            last = Routes.Next[last];
        int first = customer;
        for (; behind > 0 && Routes.Previous[first] < Routes.Customers; behind--)
            first = Routes.Previous[first];
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecallAllMissing()
    {
        while (Routes.Weight[Routes.Next[Routes.Unserved]] > 0)
            Recall(Routes.Next[Routes.Unserved]);
    }

    /// <summary>The slot where a ruined route's string was.</summary>
    public readonly int Cut(int index) => cuts[index];

    public readonly int CutCount => cutCount;

    /// <summary>Notes that a cut's own node has been taken out too, so the cut now lies before it.</summary>
    public void MoveCut(int index, int slot) => cuts[index] = slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recall(int customer)
    {
        Routes.Recall(customer);
        removed[removedCount++] = customer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsCut(int route) => cuts[route] == step + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skips(int rank) => rank > 0 && !longRoutes && random.Percent(SkipPercent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool HasUnserved() => Routes.Next[Routes.Unserved] != Routes.Unserved;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RandomRoute() => Routes.Customers + random.Below(Routes.RouteCount);
}
