using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Start;

/// <summary>
/// The best plan of a problem so small that every route can be tried: the best order of each set of customers on each kind of
/// vehicle, and then the best way to share the sets out. Of two plans that cost the same, it takes the one with fewer
/// vehicles, and then less driving.
/// </summary>
internal sealed class ExactStart
{
    /// <summary>The effort that breaks ties is the driving time, and this much for each route.</summary>
    private const long OneVehicle = 1L << 40;

    private readonly SearchProblem problem;
    private readonly int sets;
    private readonly int[] route;

    private ExactStart(SearchProblem problem)
    {
        this.problem = problem;
        sets = 1 << problem.Stops;
        route = new int[2 * problem.Stops];
    }

    public static bool Applies(SearchProblem problem)
    {
        if (problem.Stops > PrizeWeights.MostTriedInFull || !problem.Tuning[StartParameters.Exact])
            return false;
        int ways = problem.HasReloads ? 2 : 1;
        long routes = Enumerable
            .Range(1, problem.Stops)
            .Aggregate(0L, (shorter, count) => count * ((ways * shorter) + 1));
        return routes * problem.Kinds <= problem.Tuning[StartParameters.ExactMostRoutes];
    }

    public static PlanBuilder Build(SearchProblem problem) => new ExactStart(problem).Build();

    /// <summary>For each set of customers, as bits, the best route of one kind that serves just those; null if there is none.</summary>
    public static int[]?[] BestRoutes(SearchProblem problem, int kind) =>
        Array.ConvertAll(new ExactStart(problem).RoutesOf(kind), part => part?.Route);

    private Part?[] RoutesOf(int kind)
    {
        var routes = new Part?[sets];
        Extend(kind, length: 0, set: 0, problem.Ready[problem.DepotOf(kind)], routes);
        return routes;
    }

    private PlanBuilder Build()
    {
        var plans = new Part?[sets];
        plans[0] = new(default, 0, 0, [], null);
        for (int kind = 0; kind < problem.Kinds; kind++)
        {
            Part?[] routes = RoutesOf(kind);
            for (int vehicle = 0; vehicle < Math.Min(problem.Fleet.Counts[kind], problem.Stops); vehicle++)
                AddVehicle(plans, routes);
        }

        int best = Enumerable
            .Range(0, sets)
            .Where(set => plans[set] is not null)
            .MinBy(set => (plans[set]!.Score + LeftOut(set), plans[set]!.Effort));
        var plan = new PlanBuilder();
        for (Part? part = plans[best]; part is not null; part = part.Rest)
            plan.AddRoute(part.Kind, part.Route);
        plan.Unserved.AddRange(Outside(best));
        return plan;
    }

    /// <summary>Tries every way to go on from the first customers of <see cref="route"/>, but none that is already late.</summary>
    private void Extend(int kind, int length, int set, long departure, Part?[] routes)
    {
        int here = length == 0 ? problem.DepotOf(kind) : route[length - 1];
        // Any reload of the right place will do: storing the plan numbers them.
        if (
            length > 0
            && here < problem.Stops
            && problem.Fleet.Kinds[kind].MayReload
            && problem.FreeReloads(kind, _ => false).FirstOrDefault(-1) is >= 0 and int reload
        )
        {
            route[length] = reload;
            Extend(kind, length + 1, set, departure + LeastTime(kind, here, reload), routes);
        }

        for (int next = 0; next < problem.Stops; next++)
        {
            long arrival = departure + LeastTime(kind, here, next);
            if ((set & (1 << next)) != 0 || arrival > problem.Due[next])
                continue;
            route[length] = next;
            Offer(
                kind,
                problem.WithUnloading(kind, route.AsSpan(0, length + 1), _ => false),
                ref routes[set | (1 << next)]
            );
            Extend(
                kind,
                length + 1,
                set | (1 << next),
                Math.Max(arrival, problem.Ready[next]) + problem.Service[next],
                routes
            );
        }
    }

    private long LeastTime(int kind, int from, int to) => (long)(problem.Arcs.Time(from, to) / problem.TopSpeeds[kind]);

    private void Offer(int kind, ReadOnlySpan<int> customers, ref Part? best)
    {
        if (!problem.IsFeasible(kind, customers))
            return;
        var score = new Score(0, problem.FewestVehiclesFirst ? 1 : 0, problem.RouteCost(kind, customers));
        if (best is not null && score > best.Score)
            return;
        long effort = OneVehicle + problem.Driving(kind, customers);
        if (Beats(score, effort, best))
            best = new(score, effort, kind, [.. customers], null);
    }

    /// <summary>Larger sets come first, so that no plan uses the new vehicle twice.</summary>
    private void AddVehicle(Part?[] plans, Part?[] routes)
    {
        for (int set = sets - 1; set > 0; set--)
        {
            for (int taken = set; taken > 0; taken = (taken - 1) & set)
            {
                if (routes[taken] is not { } last || plans[set & ~taken] is not { } rest)
                    continue;
                if (Beats(last.Score + rest.Score, last.Effort + rest.Effort, plans[set]))
                    plans[set] = new(last.Score + rest.Score, last.Effort + rest.Effort, last.Kind, last.Route, rest);
            }
        }
    }

    private static bool Beats(Score score, long effort, Part? other) =>
        other is null || (score, effort).CompareTo((other.Score, other.Effort)) < 0;

    private int[] Outside(int set) =>
        [.. Enumerable.Range(0, problem.Stops).Where(customer => (set & (1 << customer)) == 0)];

    private Score LeftOut(int set) => problem.Score(new PlanView([], [], [], Outside(set)));

    /// <summary>A route and those before it, with the sums of all.</summary>
    private sealed record Part(Score Score, long Effort, int Kind, int[] Route, Part? Rest);
}
