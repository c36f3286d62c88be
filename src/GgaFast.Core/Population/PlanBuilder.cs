using System.Runtime.InteropServices;

namespace GgaFast.Population;

/// <summary>A reusable buffer in which an operator puts routes together.</summary>
internal sealed class PlanBuilder
{
    private readonly List<int> visits = [];
    private readonly List<int> routeEnds = [];
    private readonly List<int> kinds = [];

    public List<int> Unserved { get; } = [];

    public PlanView View =>
        new(
            CollectionsMarshal.AsSpan(visits),
            CollectionsMarshal.AsSpan(routeEnds),
            CollectionsMarshal.AsSpan(kinds),
            CollectionsMarshal.AsSpan(Unserved)
        );

    public void Clear()
    {
        visits.Clear();
        routeEnds.Clear();
        kinds.Clear();
        Unserved.Clear();
    }

    public void Visit(int customer) => visits.Add(customer);

    public void Visit(ReadOnlySpan<int> customers) => visits.AddRange(customers);

    /// <summary>Makes a route of the visits since the last one; does nothing if there are none.</summary>
    public void EndRoute(int kind)
    {
        if (visits.Count > (routeEnds.Count == 0 ? 0 : routeEnds[^1]))
            AddSpareRoute(kind);
    }

    /// <summary>Adds an empty route, which a task may fill.</summary>
    public void AddSpareRoute(int kind)
    {
        routeEnds.Add(visits.Count);
        kinds.Add(kind);
    }

    public void AddRoute(int kind, ReadOnlySpan<int> customers)
    {
        visits.AddRange(customers);
        EndRoute(kind);
    }

    public void Add(PlanView plan)
    {
        for (int route = 0; route < plan.RouteCount; route++)
            AddRoute(plan.Kinds[route], plan.Route(route));
        Unserved.AddRange(plan.Unserved);
    }

    public void CopyFrom(PlanView plan)
    {
        Clear();
        Add(plan);
    }
}
