using System.Runtime.CompilerServices;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>What a crossover weighs a route by.</summary>
/// <param name="Kind">That of its vehicle.</param>
/// <param name="Stops">Its customers without its reloads.</param>
/// <param name="Load">What they get, in mean loads.</param>
/// <param name="Share">The sum of their <see cref="CostShares"/>.</param>
/// <param name="Cost">What it really costs.</param>
internal readonly record struct RouteSummary(int Kind, int Stops, double Load, double Share, long Cost);

/// <summary>An individual as it was when it was chosen, with what its many children all ask of it. Any thread may read it.</summary>
internal sealed class Parent
{
    private readonly PlanBuilder plan = new();
    private readonly Lazy<CostShares> shares;
    private readonly Lazy<RouteSummary[]> routes;
    private readonly Lazy<Adjacency> adjacency;

    public Parent(SearchProblem problem, Lazy<CostShares> shares, PlanView individual)
    {
        this.shares = shares;
        plan.CopyFrom(individual);
        routes = new(() => Summarise(problem));
        adjacency = new(() => new(problem, Plan));
    }

    public PlanView Plan => plan.View;

    public CostShares Shares => shares.Value;

    public RouteSummary[] Routes => routes.Value;

    public Adjacency Adjacency => adjacency.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RouteSummary[] Summarise(SearchProblem problem)
    {
        PlanView view = Plan;
        var summaries = new RouteSummary[view.RouteCount];
        for (int route = 0; route < summaries.Length; route++)
        {
            int stops = 0;
            double load = 0;
            double share = 0;
            foreach (int customer in view.Route(route))
            {
                stops += problem.IsReload(customer) ? 0 : 1;
                load += problem.Load[0][customer];
                share += Shares[customer];
            }

            long cost = problem.RouteCost(view.Kinds[route], view.Route(route));
            summaries[route] = new(view.Kinds[route], stops, load / Shares.MeanLoad, share, cost);
        }

        return summaries;
    }
}
