using System.Runtime.CompilerServices;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Survival;

/// <summary>Some routes that serve the same customers as some of a parent's, and by how much they score less.</summary>
internal sealed record ImprovingPart(Score Change, PlanBuilder Routes);

/// <summary>
/// Splits the difference between two sets of routes into parts that share no customer, as partition crossover does (Whitley,
/// Hains and Howe 2009). A child that is worse as a whole often has a part that is better. Each worker has one of these.
/// </summary>
internal sealed class ImprovingParts(SearchProblem problem)
{
    private const int Nowhere = -1;

    /// <summary>For each customer, its item before. An item is a route, or after those an unserved customer.</summary>
    private readonly int[] itemBefore = new int[problem.Customers];

    /// <summary>A forest over the items before and then those after, with a tree for each part.</summary>
    private readonly List<int> parents = [];

    public List<ImprovingPart> Between(PlanView before, PlanView after)
    {
        int firstAfter = Items(before);
        Partition(before, after);

        var changes = new Score[parents.Count];
        var isChanged = new bool[parents.Count];
        for (int item = 0; item < Items(after); item++)
            isChanged[Root(firstAfter + item)] |= !IsAsBefore(before, after, item);
        for (int item = 0; item < parents.Count; item++)
        {
            int part = Root(item);
            if (isChanged[part])
                changes[part] +=
                    item < firstAfter ? default(Score) - ScoreOf(before, item) : ScoreOf(after, item - firstAfter);
        }

        List<ImprovingPart> parts = [];
        for (int part = 0; part < parents.Count; part++)
        {
            if (changes[part] < default(Score))
                parts.Add(new(changes[part], RoutesOf(part, after, firstAfter)));
        }

        return parts;
    }

    private static int Items(PlanView plan) => plan.RouteCount + plan.Unserved.Length;

    private static ReadOnlySpan<int> CustomersOf(PlanView plan, int item) =>
        item < plan.RouteCount ? plan.Route(item) : plan.Unserved.Slice(item - plan.RouteCount, 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Partition(PlanView before, PlanView after)
    {
        parents.Clear();
        for (int item = 0; item < Items(before) + Items(after); item++)
            parents.Add(item);

        // A task may have been lent reloads that its parent's routes do not use.
        foreach (int customer in after.Visits)
            itemBefore[customer] = Nowhere;
        foreach (int customer in after.Unserved)
            itemBefore[customer] = Nowhere;
        for (int item = 0; item < Items(before); item++)
        {
            foreach (int customer in CustomersOf(before, item))
                itemBefore[customer] = item;
        }

        for (int item = 0; item < Items(after); item++)
        {
            foreach (int customer in CustomersOf(after, item))
            {
                if (itemBefore[customer] != Nowhere)
                    parents[Root(itemBefore[customer])] = Root(Items(before) + item);
            }
        }
    }

    private bool IsAsBefore(PlanView before, PlanView after, int item)
    {
        int old = itemBefore[CustomersOf(after, item)[0]];
        if (item >= after.RouteCount)
            return old == Nowhere || old >= before.RouteCount;
        bool wasOnSuchVehicle = old != Nowhere && old < before.RouteCount && before.Kinds[old] == after.Kinds[item];
        return wasOnSuchVehicle && before.Route(old).SequenceEqual(after.Route(item));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Root(int item)
    {
        while (parents[item] != item)
            item = parents[item] = parents[parents[item]];
        return item;
    }

    private Score ScoreOf(PlanView plan, int item)
    {
        ReadOnlySpan<int> customers = CustomersOf(plan, item);
        if (item >= plan.RouteCount)
            return problem.Score(new PlanView([], [], [], customers));
        return problem.Score(new PlanView(customers, [customers.Length], [plan.Kinds[item]], []));
    }

    private PlanBuilder RoutesOf(int part, PlanView after, int firstAfter)
    {
        var routes = new PlanBuilder();
        for (int item = 0; item < Items(after); item++)
        {
            if (Root(firstAfter + item) != part)
                continue;
            if (item < after.RouteCount)
                routes.AddRoute(after.Kinds[item], after.Route(item));
            else
                routes.Unserved.AddRange(CustomersOf(after, item));
        }

        return routes;
    }
}
