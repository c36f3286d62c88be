namespace GgaFast.Operators.Polish;

/// <summary>Makes one call of two at the same address, wherever that costs no more.</summary>
internal static class Addresses
{
    public static void Gather(DraftPlan plan)
    {
        int[] address = plan.Problem.Address;
        Dictionary<int, List<(DraftRoute Route, int Customer)>> calls = [];
        foreach (DraftRoute route in plan.Routes)
        {
            foreach (int[] call in Calls(address, route.Customers).Where(call => call[0] < plan.Problem.Stops))
            {
                calls.TryAdd(address[call[0]], []);
                calls[address[call[0]]].Add((route, call[0]));
            }
        }

        foreach (var atAddress in calls.Values.Where(atAddress => atAddress.Count > 1))
            Gather(plan, atAddress);
    }

    /// <summary>A route's runs of customers at one address.</summary>
    public static IEnumerable<int[]> Calls(int[] address, int[] route)
    {
        for (int first = 0; first < route.Length; first = CallAround(address, route, first).End)
            yield return route[first..CallAround(address, route, first).End];
    }

    /// <summary>Each call is known by one of its customers.</summary>
    private static void Gather(DraftPlan plan, List<(DraftRoute Route, int Customer)> calls)
    {
        for (int moved = calls.Count - 1; moved >= 0 && !plan.IsSpent; moved--)
        {
            var call = calls[moved];
            var hosts = calls
                .Where(host => host != call)
                .OrderBy(host => host.Route != call.Route)
                .TakeWhile(_ => !plan.IsSpent);
            if (
                hosts.Any(host =>
                    TryMove(plan, call, host, goesFirst: false) || TryMove(plan, call, host, goesFirst: true)
                )
            )
                calls.RemoveAt(moved);
        }
    }

    private static bool TryMove(
        DraftPlan plan,
        (DraftRoute Route, int Customer) call,
        (DraftRoute Route, int Customer) host,
        bool goesFirst
    )
    {
        int[] address = plan.Problem.Address;
        int[] from = call.Route.Customers;
        int position = Array.IndexOf(from, call.Customer);

        // Moves at other addresses can make two calls meet, and then they move as one.
        if (position < 0 || !host.Route.Customers.Contains(host.Customer))
            return false;
        (int first, int end) = CallAround(address, from, position);
        if (from.AsSpan(first..end).Contains(host.Customer))
            return true;

        int[] rest = [.. from[..first], .. from[end..]];
        int[] target = call.Route == host.Route ? rest : host.Route.Customers;
        (int hostFirst, int hostEnd) = CallAround(address, target, Array.IndexOf(target, host.Customer));
        int place = goesFirst ? hostFirst : hostEnd;
        int[] gathered = [.. target[..place], .. from[first..end], .. target[place..]];
        return call.Route == host.Route
            ? plan.TryChange((host.Route, gathered))
            : plan.TryChange((host.Route, gathered), (call.Route, rest));
    }

    private static (int First, int End) CallAround(int[] address, int[] route, int position)
    {
        int first = position;
        while (first > 0 && address[route[first - 1]] == address[route[position]])
            first--;
        int end = position + 1;
        while (end < route.Length && address[route[end]] == address[route[position]])
            end++;
        return (first, end);
    }
}
