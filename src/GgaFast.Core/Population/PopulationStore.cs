namespace GgaFast.Population;

/// <summary>Feasible plans in a few flat arrays, indexed by individual and position. Unserved customers follow the served ones.</summary>
internal sealed class PopulationStore
{
    private readonly int customers;
    private readonly int mostRoutes;
    private readonly int[] visits;
    private readonly int[] routeEnds;
    private readonly int[] kinds;
    private readonly int[] routeCounts;
    private readonly Score[] scores;

    public PopulationStore(int size, int customers, int mostRoutes)
    {
        this.customers = customers;
        this.mostRoutes = mostRoutes;
        visits = new int[checked(size * customers)];
        routeEnds = new int[checked(size * mostRoutes)];
        kinds = new int[routeEnds.Length];
        routeCounts = new int[size];
        scores = new Score[size];
        Array.Fill(scores, Score.None);
    }

    public int Size => scores.Length;

    public ReadOnlySpan<Score> Scores => scores;

    public PlanView this[int individual]
    {
        get
        {
            ReadOnlySpan<int> ends = routeEnds.AsSpan(individual * mostRoutes, routeCounts[individual]);
            ReadOnlySpan<int> all = visits.AsSpan(individual * customers, customers);
            int served = ends.IsEmpty ? 0 : ends[^1];
            return new(all[..served], ends, kinds.AsSpan(individual * mostRoutes, ends.Length), all[served..]);
        }
    }

    public bool Holds(int individual) => scores[individual] != Score.None;

    public void Store(int individual, PlanView plan, Score score)
    {
        if (plan.Size != customers || plan.RouteCount > mostRoutes)
            throw new InvalidOperationException("An operator lost or repeated a customer or a vehicle.");
        Span<int> all = visits.AsSpan(individual * customers, customers);
        plan.Visits.CopyTo(all);
        plan.Unserved.CopyTo(all[plan.Visits.Length..]);

        // One order for the unserved makes a plan the same whether it was kept here or went through a segment.
        all[plan.Visits.Length..].Sort();
        plan.RouteEnds.CopyTo(routeEnds.AsSpan(individual * mostRoutes));
        plan.Kinds.CopyTo(kinds.AsSpan(individual * mostRoutes));
        routeCounts[individual] = plan.RouteCount;
        scores[individual] = score;
    }

    public void Copy(int individual, PopulationStore source, int original) =>
        Store(individual, source[original], source.scores[original]);
}
