using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// Gives each required stop that is still left out an idle vehicle, with those that must ride with it. The most urgent go first.
/// It heeds no deadline: however short a run is, no vehicle stands idle beside a stop that it could serve.
/// </summary>
internal sealed class IdleVehicles
{
    private readonly DraftPlan plan;
    private readonly SearchProblem problem;
    private readonly HashSet<int> unserved;

    /// <summary>The kinds that have a vehicle left, and how many of each.</summary>
    private readonly SortedDictionary<int, int> idle = [];

    private IdleVehicles(DraftPlan plan)
    {
        this.plan = plan;
        problem = plan.Problem;
        unserved = [.. plan.Unserved];
        for (int kind = 0; kind < problem.Kinds; kind++)
            AddIdle(kind, problem.Fleet.Counts[kind]);
        foreach (DraftRoute route in plan.Routes.Where(route => route.Customers.Length > 0))
            AddIdle(route.Kind, -1);
    }

    public static void Serve(DraftPlan plan)
    {
        if (plan.Unserved.Exists(plan.Problem.IsRequired))
            new IdleVehicles(plan).Serve();
    }

    private void Serve()
    {
        foreach (int stop in plan.Unserved.Where(problem.IsRequired).OrderByDescending(stop => problem.Weight[stop]))
        {
            if (!unserved.Contains(stop))
                continue;

            // The whole bundle if that fits, and else what the stop needs and what is served already.
            int[] bundle = problem.BundleOf(stop);
            int[] needed = problem.WithNeeded(stop);
            int[] least = Array.FindAll(bundle, member => needed.Contains(member) || !unserved.Contains(member));
            if (!TryRoute(bundle) && least.Length < bundle.Length)
                TryRoute(least);
        }

        plan.Unserved.RemoveAll(node => !unserved.Contains(node));
    }

    private bool TryRoute(int[] order)
    {
        if (RouteFor(order) is not { } route || !TryTakeOffRoutes(order))
            return false;
        plan.Routes.Add(route);
        unserved.ExceptWith(route.Customers);
        AddIdle(route.Kind, -1);
        return true;
    }

    private DraftRoute? RouteFor(int[] order)
    {
        Customer first = problem.CustomerAt(order[0]);
        foreach (int kind in idle.Keys.Where(kind => problem.Fleet.Kinds[kind].MayCallAt(first)))
        {
            ReadOnlySpan<int> calls = problem.WithUnloading(kind, order, reload => !unserved.Contains(reload));
            if (problem.IsFeasible(kind, calls))
                return new(kind, [.. calls]);
        }

        return null;
    }

    /// <summary>A stop that others follow may be on a route already.</summary>
    private bool TryTakeOffRoutes(int[] order)
    {
        if (Array.TrueForAll(order, unserved.Contains))
            return true;

        DraftRoute[] holders = [.. plan.Routes.Where(route => route.Customers.Intersect(order).Any())];
        if (!Array.TrueForAll(holders, route => plan.IsFeasible(route.Kind, [.. route.Customers.Except(order)])))
            return false;
        foreach (DraftRoute route in holders)
        {
            route.Customers = [.. route.Customers.Except(order)];
            AddIdle(route.Kind, route.Customers.Length == 0 ? 1 : 0);
        }

        return true;
    }

    private void AddIdle(int kind, int vehicles)
    {
        idle[kind] = idle.GetValueOrDefault(kind) + vehicles;
        if (idle[kind] <= 0)
            idle.Remove(kind);
    }
}
