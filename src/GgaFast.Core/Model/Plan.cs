namespace GgaFast;

/// <summary>Who serves whom, in which order. A plan from outside may break any rule; <see cref="Verifier"/> says which.</summary>
/// <param name="routes">The routes. Those without customers are dropped.</param>
public sealed class Plan(IEnumerable<Route> routes)
{
    /// <summary>The routes, each with at least one customer.</summary>
    public IReadOnlyList<Route> Routes { get; } = [.. routes.Where(route => route.Customers.Count > 0)];
}

/// <summary>The work of one vehicle.</summary>
/// <param name="customers">Indices into <see cref="Problem.Customers"/>, in the order of the visits.</param>
/// <param name="vehicleType">An index into <see cref="Problem.VehicleTypes"/>.</param>
public sealed class Route(IEnumerable<int> customers, int vehicleType = 0)
{
    /// <summary>Indices into <see cref="Problem.Customers"/>, in the order of the visits.</summary>
    public IReadOnlyList<int> Customers { get; } = [.. customers];

    /// <summary>An index into <see cref="Problem.VehicleTypes"/>.</summary>
    public int VehicleType { get; } = vehicleType;

    /// <summary>The number that a plan file gave the route, for messages.</summary>
    internal int? Number { get; init; }
}
