using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>Splits a plan into groups of neighbouring routes, one task each, by cuts in random directions.</summary>
internal static class Neighbourhoods
{
    public static void Split(Nursery nursery, int individual, int parts, ref RandomStream random)
    {
        SearchTables tables = nursery.Tables;
        PlanView plan = nursery.Island.Population[individual];
        var items = new Item[plan.RouteCount + plan.Unserved.Length];
        for (int index = 0; index < items.Length; index++)
        {
            ReadOnlySpan<int> customers = index < plan.RouteCount ? plan.Route(index) : plan.Unserved.Slice(index - plan.RouteCount, 1);
            double x = 0, y = 0;
            foreach (int customer in customers)
                (x, y) = (x + tables.X[customer], y + tables.Y[customer]);
            items[index] = new(index, customers.Length, x / customers.Length, y / customers.Length);
        }

        int first = nursery.Tasks.Count;
        Cut(nursery, individual, items, parts, ref random);
        ReadOnlySpan<MutationTask> tasks = nursery.Tasks.From(first);
        int[] free = new int[tables.Kinds], wanted = new int[tasks.Length];
        for (int task = 0; task < tasks.Length; task++)
        {
            wanted[task] = nursery.SparesWanted(tasks[task].Input.View);
            tasks[task].Strict = tasks[task].Fills = nursery.MissingIn(tasks[task].Input.View) > 0;
        }

        Vehicles.CountFree(tables, plan, free);
        Vehicles.Deal(free, tasks, wanted, ref random);
    }

    private static void Cut(Nursery nursery, int individual, Span<Item> items, int parts, ref RandomStream random)
    {
        if (parts > 1 && items.Length > 1)
        {
            double east = random.Fraction() - 0.5, north = random.Fraction() - 0.5;
            items.Sort((a, b) => ((a.X * east) + (a.Y * north), a.Index).CompareTo(((b.X * east) + (b.Y * north), b.Index)));
            long total = 0, left = items[0].Size;
            foreach (Item item in items)
                total += item.Size;
            int split = 1;
            while (split < items.Length - 1 && left + (items[split].Size / 2) < total * (parts / 2) / parts)
                left += items[split++].Size;
            Cut(nursery, individual, items[..split], parts / 2, ref random);
            Cut(nursery, individual, items[split..], parts - (parts / 2), ref random);
            return;
        }

        PlanView plan = nursery.Island.Population[individual];
        Draft input = nursery.Tasks.Add(individual).Input;
        foreach (Item item in items)
        {
            if (item.Index < plan.RouteCount)
                input.AddRoute(plan.Kinds[item.Index], plan.Route(item.Index));
            else
                input.Unserved.Add(plan.Unserved[item.Index - plan.RouteCount]);
        }
    }

    /// <summary>A route or an unserved customer, with its centre.</summary>
    private readonly record struct Item(int Index, int Size, double X, double Y);
}
