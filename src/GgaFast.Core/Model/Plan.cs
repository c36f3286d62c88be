namespace GgaFast;

/// <summary>Who serves whom, in which order. A plan from outside may break any rule; <see cref="Verifier"/> says which.</summary>
/// <param name="routes">The routes. Those without customers are dropped.</param>
public sealed class Plan(IEnumerable<Route> routes)
{
    /// <summary>The routes, each with at least one customer.</summary>
    public IReadOnlyList<Route> Routes { get; } = [.. routes.Where(route => route.Customers.Count > 0)];

    /// <summary>Builds a plan from the ids of a problem's vehicle types and customers. A null among the stops is a reload.</summary>
    /// <exception cref="ArgumentException">The problem has no such id.</exception>
    public static Plan FromIds(Problem problem, params IEnumerable<(string Vehicle, IEnumerable<string?> Stops)> routes)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ILookup<string, int> types = problem.VehicleTypes.Index().ToLookup(each => each.Item.Id, each => each.Index);
        ILookup<string, int> customers = problem.Customers.Index().ToLookup(each => each.Item.Id, each => each.Index);
        int Find(ILookup<string, int> indices, string kind, string id) =>
            indices.Contains(id)
                ? indices[id].First()
                : throw new ArgumentException($"The problem has no {kind} '{id}'.", nameof(routes));

        return new(
            from route in routes
            let calls = route.Stops.Select(id => id is null ? Route.Reload : Find(customers, "customer", id))
            select Route.OfCalls(calls, Find(types, "vehicle type", route.Vehicle))
        );
    }
}

/// <summary>The work of one vehicle.</summary>
/// <param name="customers">Indices into <see cref="Problem.Customers"/>, in the order of the visits.</param>
/// <param name="vehicleType">An index into <see cref="Problem.VehicleTypes"/>.</param>
public sealed class Route(IEnumerable<int> customers, int vehicleType = 0)
{
    internal const int Reload = -1;

    /// <summary>Indices into <see cref="Problem.Customers"/>, in the order of the visits.</summary>
    public IReadOnlyList<int> Customers { get; } = [.. customers];

    /// <summary>An index into <see cref="Problem.VehicleTypes"/>.</summary>
    public int VehicleType { get; } = vehicleType;

    /// <summary>For each reload, how many of the customers are visited before it.</summary>
    public IReadOnlyList<int> Reloads
    {
        get;
        init => field = [.. value.Order()];
    } = [];

    /// <summary>The number that a plan file gave the route, for messages.</summary>
    internal int? Number { get; init; }

    /// <summary>The customers in order, with <see cref="Reload"/> between the trips.</summary>
    internal IEnumerable<int> Calls
    {
        get
        {
            for (int position = 0, reloads = 0; position <= Customers.Count; position++)
            {
                for (; reloads < Reloads.Count && Reloads[reloads] <= position; reloads++)
                    yield return Reload;
                if (position < Customers.Count)
                    yield return Customers[position];
            }
        }
    }

    /// <summary>
    /// The opposite of <see cref="Calls"/>. A reload before the first customer or after the last, or twice in a row, is
    /// dropped.
    /// </summary>
    internal static Route OfCalls(IEnumerable<int> calls, int vehicleType, int? number = null)
    {
        List<int> customers = [];
        List<int> reloads = [];
        foreach (int call in calls)
        {
            if (call == Reload)
                reloads.Add(customers.Count);
            else
                customers.Add(call);
        }

        return new(customers, vehicleType)
        {
            Reloads = [.. reloads.Distinct().Except([0, customers.Count])],
            Number = number,
        };
    }
}
