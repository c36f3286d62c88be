using System.Runtime.CompilerServices;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Start;

/// <summary>
/// Clarke and Wright's savings (1964), between neighbours only. It fills the far routes first and leaves the spare capacity at
/// the depot, which annealing takes long to do on a large problem.
/// </summary>
internal sealed class SavingsStart
{
    private readonly SearchProblem problem;
    private readonly int kind;
    private readonly int depot;

    /// <summary>The route of each customer that is at an end of one.</summary>
    private readonly Chain[] chainOf;

    private SavingsStart(SearchProblem problem, int kind)
    {
        this.problem = problem;
        this.kind = kind;
        depot = problem.DepotOf(kind);
        chainOf = new Chain[problem.Stops];
        for (int customer = 0; customer < chainOf.Length; customer++)
            chainOf[customer] = new([customer], problem.Load[0][customer]);
    }

    /// <summary>
    /// The best of the plans for each kind of vehicle that could carry all alone. Null if there is none, or the deadline passes.
    /// </summary>
    /// <param name="problem">Savings cannot choose whom to leave out, keep stops together or reload.</param>
    /// <param name="backend">Lends its threads.</param>
    /// <param name="shape">Gaskell's weight of the arc that joins two routes. Above one, routes grow more compact.</param>
    /// <param name="deadline">When to give up.</param>
    public static PlanBuilder? Build(SearchProblem problem, IBackend backend, double shape, Deadline deadline)
    {
        if (problem.HasPairs || problem.HasTies || problem.Weight.AsSpan(0, problem.Stops).Contains(0))
            return null;

        long demand = problem.Load[0].Take(problem.Stops).Sum(load => (long)load);
        return Enumerable
            .Range(0, problem.Kinds)
            .Where(kind => (long)problem.Fleet.Counts[kind] * problem.Load[0][problem.DepotOf(kind)] >= demand)
            .Take(problem.Tuning[StartParameters.SavingsKinds])
            .Select(kind => BuildFor(kind, problem, backend, shape, deadline))
            .OfType<PlanBuilder>()
            .MinBy(plan => problem.Score(plan.View));
    }

    private static PlanBuilder? BuildFor(
        int kind,
        SearchProblem problem,
        IBackend backend,
        double shape,
        Deadline deadline
    )
    {
        var start = new SavingsStart(problem, kind);
        int tried = Math.Min(problem.Tuning[StartParameters.SavingsNeighbours], problem.Neighbours.Count);
        var joins = new long[problem.Stops * tried];
        backend.ForEach(problem.Stops, (customer, _) =>
        {
            if (!deadline.Passed)
                start.WriteJoins(customer, shape, joins.AsSpan(customer * tried, tried));
        });
        if (deadline.Passed)
            return null;

        Array.Sort(joins);
        return start.TryJoinAll(joins, tried, deadline) ? start.ToPlan() : null;
    }

    /// <summary>Each key holds the saving, largest first, and the join's place in the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteJoins(int customer, double shape, Span<long> joins)
    {
        ReadOnlySpan<int> neighbours = problem.Neighbours.Of(customer);
        for (int rank = 0; rank < joins.Length; rank++)
        {
            int other = neighbours[rank];
            long viaDepot = (long)problem.Arcs.Distance(customer, depot) + problem.Arcs.Distance(depot, other);
            long saving = viaDepot - (long)(shape * problem.Arcs.Distance(customer, other));
            joins[rank] = (-saving << 30) + (customer * joins.Length) + rank;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoinAll(long[] joins, int tried, Deadline deadline)
    {
        for (int index = 0; index < joins.Length && joins[index] < 0; index++)
        {
            if (index % 1024 == 0 && deadline.Passed)
                return false;

            (int customer, int rank) = Math.DivRem((int)(joins[index] & ((1 << 30) - 1)), tried);
            int other = problem.Neighbours.Of(customer)[rank];
            if (MayJoin(customer, other) && !TryJoin(customer, other))
                TryJoin(other, customer);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayJoin(int customer, int other)
    {
        Chain first = chainOf[customer];
        Chain second = chainOf[other];
        bool fit = first.Load + second.Load <= problem.Load[0][depot];
        return fit && first != second && first.EndsWith(customer) && second.EndsWith(other);
    }

    /// <summary>Drives from one end to the other. A route is turned round for that only where arcs are symmetric.</summary>
    private bool TryJoin(int last, int next)
    {
        Chain head = chainOf[last];
        Chain tail = chainOf[next];
        bool turnsHead = head.Customers[^1] != last;
        bool turnsTail = tail.Customers[0] != next;
        if ((turnsHead || turnsTail) && !problem.Arcs.IsMetric)
            return false;

        int[] route = [.. head.Customers, .. tail.Customers];
        if (turnsHead)
            route.AsSpan(0, head.Customers.Length).Reverse();
        if (turnsTail)
            route.AsSpan(head.Customers.Length).Reverse();
        if (!problem.IsFeasible(kind, route))
            return false;

        var joined = new Chain(route, head.Load + tail.Load);
        foreach (int customer in route)
            chainOf[customer] = joined;
        return true;
    }

    /// <summary>Each route gets the cheapest free vehicle that can drive it, the heaviest route first.</summary>
    private PlanBuilder? ToPlan()
    {
        var plan = new PlanBuilder();
        int[] free = [.. problem.Fleet.Counts];
        foreach (Chain chain in chainOf.Distinct().OrderByDescending(chain => chain.Load))
        {
            int cheapest = Enumerable
                .Range(0, problem.Kinds)
                .Where(other => free[other] > 0 && problem.IsFeasible(other, chain.Customers))
                .OrderBy(other => problem.RouteCost(other, chain.Customers))
                .FirstOrDefault(-1);
            if (cheapest < 0)
                return null;

            free[cheapest]--;
            plan.AddRoute(cheapest, chain.Customers);
        }

        plan.Unserved.AddRange(Enumerable.Range(problem.Stops, problem.Customers - problem.Stops));
        return plan;
    }

    private sealed class Chain(int[] customers, long load)
    {
        public int[] Customers => customers;

        public long Load => load;

        public bool EndsWith(int customer) => customers[0] == customer || customers[^1] == customer;
    }
}
