namespace GgaFast.Tables;

/// <summary>Walks a whole route in integers, for the operators that build routes outside a task.</summary>
internal static class RouteCheck
{
    public static bool FitsLoad(this SearchTables tables, int kind, ReadOnlySpan<int> route)
    {
        foreach (int[] loads in tables.Load)
        {
            long load = 0;
            foreach (int customer in route)
                load += loads[customer];
            if (load > loads[tables.Customers + kind])
                return false;
        }

        return true;
    }

    public static bool IsFeasible(this SearchTables tables, int kind, ReadOnlySpan<int> route)
    {
        if (!tables.FitsLoad(kind, route))
            return false;
        int depot = tables.Customers + kind;
        long time = tables.Ready[depot], work = 0, setOut = tables.Due[depot], length = 0;
        for (int position = 0, here = depot; position <= route.Length; position++)
        {
            int there = position < route.Length ? route[position] : depot, drive = tables.Arcs.Time(here, there);
            if (time + drive > tables.Due[there] || (there != depot && !tables.MayServe(kind, there)))
                return false;
            setOut = Math.Min(setOut, tables.Due[there] - work - drive);
            time = Math.Max(time + drive, tables.Ready[there]) + tables.Service[there];
            work += drive + tables.Service[there];
            length += tables.IsRich ? tables.Arcs.Distance(here, there) : 0;
            here = there;
        }

        return Math.Max(work, time - setOut) <= tables.MaxDuration[kind] && length <= tables.MaxDistance[kind];
    }
}
