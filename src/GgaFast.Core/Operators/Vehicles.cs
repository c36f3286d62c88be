using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators;

/// <summary>Counts vehicles, and hands the unused ones to tasks.</summary>
internal static class Vehicles
{
    /// <summary>The capacity bound: no plan serves all required customers with fewer vehicles. It may exceed the fleet.</summary>
    public static int Fewest(SearchTables tables)
    {
        int[] required = [.. Enumerable.Range(0, tables.Customers).Where(customer => tables.Weight[customer] > 0)];
        int fewest = Math.Min(1, required.Length);
        foreach (int[] loads in tables.Load)
        {
            long left = required.Sum(customer => (long)loads[customer]);
            int used = 0;
            foreach (int kind in Enumerable.Range(0, tables.Kinds).OrderByDescending(kind => loads[tables.Customers + kind]))
            {
                for (int count = tables.Fleet.Counts[kind]; count > 0 && left > 0; count--, used++)
                    left -= loads[tables.Customers + kind];
            }

            fewest = Math.Max(fewest, left > 0 ? used + 1 : used);
        }

        return fewest;
    }

    public static void CountFree(SearchTables tables, PlanView plan, Span<int> free)
    {
        tables.Fleet.Counts.CopyTo(free);
        foreach (int kind in plan.Kinds)
            free[kind]--;
    }

    /// <summary>Deals free vehicles, kind by kind in turn, to tasks that each want some number. No two tasks get the same one.</summary>
    public static void Deal(Span<int> free, ReadOnlySpan<MutationTask> tasks, Span<int> wanted, ref RandomStream random)
    {
        int kind = random.Below(free.Length), offset = random.Below(tasks.Length), round = 0, most = 0;
        foreach (int count in wanted)
            most = Math.Max(most, count);
        for (; round < most; round++, kind += free.Length > 1 ? random.Below(2) : 0)
        {
            for (int turn = 0; turn < tasks.Length; turn++, kind++)
            {
                // A task that wants half as many takes part in every other round, so a small fleet is shared in proportion.
                int task = (turn + offset) % tasks.Length;
                if ((long)(round + 1) * wanted[task] / most == (long)round * wanted[task] / most)
                    continue;
                if (!free.ContainsAnyExcept(0))
                    return;
                while (free[kind %= free.Length] == 0)
                    kind++;
                free[kind]--;
                tasks[task].Input.AddSpareRoute(kind);
            }
        }
    }
}
