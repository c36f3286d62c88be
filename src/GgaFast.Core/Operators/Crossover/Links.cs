using System.Runtime.CompilerServices;
using GgaFast.Population;

namespace GgaFast.Operators.Crossover;

/// <summary>A plan by customer. A route starts and ends at its kind's node, and an unserved customer is its own neighbour.</summary>
internal sealed class Links(int customers)
{
    public int[] Next { get; } = new int[customers];

    public int[] Previous { get; } = new int[customers];

    /// <summary>The index of the customer's route, or -1.</summary>
    public int[] Route { get; } = new int[customers];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(PlanView plan)
    {
        for (int route = 0; route < plan.RouteCount; route++)
        {
            ReadOnlySpan<int> visits = plan.Route(route);
            int depot = customers + plan.Kinds[route];
            for (int position = 0; position < visits.Length; position++)
            {
                int customer = visits[position];
                Previous[customer] = position > 0 ? visits[position - 1] : depot;
                Next[customer] = position + 1 < visits.Length ? visits[position + 1] : depot;
                Route[customer] = route;
            }
        }

        foreach (int customer in plan.Unserved)
        {
            Connect(customer, customer);
            Route[customer] = -1;
        }
    }

    /// <summary>Turns round each route that shares more arcs with the other plan backwards than forwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AlignWith(Links other, PlanView plan)
    {
        for (int route = 0; route < plan.RouteCount; route++)
        {
            int agreement = 0;
            foreach (int customer in plan.Route(route))
                agreement +=
                    (Next[customer] == other.Next[customer] ? 1 : 0)
                    - (Next[customer] == other.Previous[customer] ? 1 : 0);
            if (agreement >= 0)
                continue;

            foreach (int customer in plan.Route(route))
                (Next[customer], Previous[customer]) = (Previous[customer], Next[customer]);
        }
    }

    public bool Serves(int customer) => Route[customer] >= 0;

    public void Connect(int from, int to)
    {
        if (from < customers)
            Next[from] = to;
        if (to < customers)
            Previous[to] = from;
    }
}
