using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Planning;

/// <summary>Splits a plan into groups of neighbouring routes, one task each, by cuts in random directions.</summary>
internal static class RouteGroups
{
    public static void Split(TaskPlanner planner, int individual, PlanView plan, int groups, ref RandomStream random)
    {
        SearchProblem problem = planner.Problem;
        int firstTask = planner.Tasks.Count;
        Cut(() => planner.Tasks.Add(individual).Input, plan, Items(problem, plan), groups, ref random);

        ReadOnlySpan<MutationTask> tasks = planner.Tasks.From(firstTask);
        var wanted = new int[tasks.Length];
        for (int index = 0; index < tasks.Length; index++)
        {
            int missing = problem.MissingIn(tasks[index].Input.View);
            wanted[index] = planner.UsualSpares + missing;
            tasks[index].Strict = missing > 0;
            tasks[index].InsertsMissing = missing > 0;
        }

        var free = new int[problem.Kinds];
        Vehicles.CountFree(problem, plan, free);
        Vehicles.Deal(free, tasks, wanted, ref random);
        Vehicles.DealReloads(problem, plan.Unserved, tasks);
    }

    private static Item[] Items(ScaledProblem problem, PlanView plan)
    {
        List<Item> items = [];
        for (int route = 0; route < plan.RouteCount; route++)
            items.Add(Item.Of(problem, route, plan.Route(route)));

        HashSet<int> left = [.. plan.Unserved];
        foreach (var (index, customer) in plan.Unserved.ToArray().Index().Where(each => !problem.IsReload(each.Item)))
        {
            int[] together = [.. problem.BundleOf(customer).Where(left.Contains).Order()];
            if (together[0] == customer)
                items.Add(Item.Of(problem, plan.RouteCount + index, [customer]) with { Unserved = together });
        }

        return [.. items];
    }

    private static void Cut(
        Func<PlanBuilder> newTask,
        PlanView plan,
        Span<Item> items,
        int groups,
        ref RandomStream random
    )
    {
        if (groups <= 1 || items.Length <= 1)
        {
            Write(plan, items, newTask());
            return;
        }

        double east = random.Fraction() - 0.5;
        double north = random.Fraction() - 0.5;
        items.Sort((a, b) => (a.Along(east, north), a.Index).CompareTo((b.Along(east, north), b.Index)));
        int firstGroups = groups / 2;
        int border = Border(items, firstGroups, groups);
        Cut(newTask, plan, items[..border], firstGroups, ref random);
        Cut(newTask, plan, items[border..], groups - firstGroups, ref random);
    }

    /// <summary>How many items give the first groups their share of the customers. Each side gets at least one.</summary>
    private static int Border(ReadOnlySpan<Item> items, int firstGroups, int groups)
    {
        long total = 0;
        foreach (Item item in items)
            total += item.Size;
        long share = total * firstGroups / groups;
        long taken = items[0].Size;
        int border = 1;
        while (border < items.Length - 1 && taken + (items[border].Size / 2) < share)
            taken += items[border++].Size;
        return border;
    }

    private static void Write(PlanView plan, ReadOnlySpan<Item> items, PlanBuilder input)
    {
        foreach (Item item in items)
        {
            if (item.Index < plan.RouteCount)
                input.AddRoute(plan.Kinds[item.Index], plan.Route(item.Index));
            else
                input.Unserved.AddRange(item.Unserved);
        }
    }

    /// <summary>A route, or an unserved customer with those that go with it; and its centre.</summary>
    private readonly record struct Item(int Index, int Size, double X, double Y, int[] Unserved)
    {
        public static Item Of(ScaledProblem problem, int index, ReadOnlySpan<int> customers)
        {
            double x = 0;
            double y = 0;
            foreach (int customer in customers)
            {
                x += problem.X[customer];
                y += problem.Y[customer];
            }

            return new(index, customers.Length, x / customers.Length, y / customers.Length, []);
        }

        public double Along(double east, double north) => (X * east) + (Y * north);
    }
}
