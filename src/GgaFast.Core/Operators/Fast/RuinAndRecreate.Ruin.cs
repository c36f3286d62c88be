using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

// Takes strings of customers out of a few routes that pass near one customer, the seed.
internal partial struct RuinAndRecreate<TInts, TRules>
{
    /// <summary>How often a string spares a run in its middle. That frees room in a full route without moving its far end, but tears at a long one.</summary>
    private const int ShortSplitPercent = 70;
    private const int LongSplitPercent = 45;

    /// <summary>The longest run spared, unless it is all but the route's two ends, as it is for this share of the split strings.</summary>
    private const int LongestSpared = 10;
    private const int EndsPercent = 25;

    /// <summary>Among short routes, this share of the seed's neighbours is passed over, so that other sets of routes meet.</summary>
    private const int SkipPercent = 30;

    /// <summary>While a rule is bent, this share of the ruins start on a route that bends it. More returns to feasible plans sooner.</summary>
    private const int MendPercent = 60;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ruin()
    {
        int seed = ChooseSeed(), longest = Routes.Arena[Header.LongestString];
        int removed = Routes.Arena[Header.Removed];
        int strings = 1 + (random.Below(Branchless.Max(16, (64 * removed / (1 + longest)) - 16)) >> 4);
        int recalls = random.Below(2 * removed) + 1;
        TInts neighbours = Routes.Arena.At(Plane.Neighbours).From(seed * Neighbours.Most);
        cutCount = 0;
        for (int rank = 0, customer = seed; customer >= 0 && (cutCount < strings || (recalls > 0 && Routes.Next[Routes.Slots] != Routes.Slots)); rank++)
        {
            int route = Routes.Route[customer];
            if (route == Routes.Slots)
            {
                if (recalls-- > 0)
                {
                    Routes.Recall(customer);
                    hand[held++] = customer;
                }
            }
            else if (route >= 0 && cutCount < strings && !IsCut(route) && (rank == 0 || LongRoutes || !random.Percent(SkipPercent)))
            {
                RemoveString(customer, longest);
            }

            customer = rank < Neighbours.Most ? neighbours[rank] : -1;
        }

        if (cutCount > 0)
            TryTails(seed);
    }

    /// <summary>Turns to a missing customer or a broken route often enough to mend it soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseSeed()
    {
        int seed = Routes.Arena.At(Plane.Focus)[random.Below(Routes.Arena[Header.FocusCount])];
        if (before.Missing > 0)
        {
            int missing = 0, chosen = seed;
            for (int customer = Routes.Next[Routes.Slots]; Routes.Weight[customer] > 0 && missing < 32; customer = Routes.Next[customer])
            {
                chosen = random.Below(++missing) == 0 ? customer : chosen;
                if (mode == (int)TaskMode.Squeeze)
                {
                    Routes.Weight[customer]++;
                    before.Missing = ++Routes.Totals.Missing;
                }
            }

            if (random.Percent(50))
                return chosen;
            Routes.Recall(chosen);
            hand[held++] = chosen;
        }
        else if (!before.Feasible && random.Percent(MendPercent))
        {
            int count = Routes.Slots - Routes.Customers, route = Routes.Customers + random.Below(count);
            for (; count > 1 && Routes.Warp[route] == 0 && Routes.Load[route] <= Routes.Demand[route]; count--)
                route = route + 1 < Routes.Slots ? route + 1 : Routes.Customers;
            for (int position = random.Below(Routes.Size[route]), node = Routes.Next[route]; position >= 0 && node < Routes.Customers; position--)
            {
                seed = node;
                node = Routes.Next[node];
            }
        }

        return seed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsCut(int route)
    {
        bool cut = false;
        for (int index = 0; index < cutCount; index++)
            cut |= Routes.Route[cuts[index]] == route;
        return cut;
    }

    /// <summary>Removes a string through the customer. A split string spares a run in its middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveString(int customer, int longest)
    {
        int size = Routes.Size[Routes.Route[customer]];
        int length = 1 + random.Below(Branchless.Min(size, longest)), spared = 0, head = length, split = LongRoutes ? LongSplitPercent : ShortSplitPercent;
        if (length > 1 && length < size && random.Percent(split))
        {
            spared = random.Percent(EndsPercent) ? size - length : 1 + random.Below(Branchless.Min(size - length, LongestSpared));
            head = 1 + random.Below(length - 1);
        }

        int behind = length + spared - 1, first = customer;
        for (int ahead = random.Below(length + spared), last = Routes.Next[customer]; ahead > 0 && last < Routes.Customers; ahead--, behind--)
            last = Routes.Next[last];
        for (; behind > 0 && Routes.Previous[first] < Routes.Customers; behind--)
            first = Routes.Previous[first];

        cuts[cutCount++] = Routes.Previous[first];
        for (int count = head; count > 0; length -= count, count = length)
        {
            int node = first;
            for (int left = count; left > 0; left--, node = Routes.Next[node])
                hand[held++] = node;
            Routes.Remove(first, count);
            for (first = node; spared > 0; spared--)
                first = Routes.Next[first];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecallAllMissing()
    {
        for (int customer = Routes.Next[Routes.Slots]; Routes.Weight[customer] > 0; customer = Routes.Next[Routes.Slots])
        {
            Routes.Recall(customer);
            hand[held++] = customer;
        }
    }
}
