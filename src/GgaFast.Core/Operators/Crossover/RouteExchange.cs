using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>Route crossover, after SREX (Nagata and Kobayashi 2010): the child takes a few neighbouring routes of the mate whole.</summary>
internal sealed class RouteExchange : ICrossover
{
    private static readonly WholeParameter Share = new(
        "crossover.route-exchange",
        usual: 70,
        min: 0,
        max: 100,
        "The weight of the children that take whole routes. These bring regions over, and need more repair. 0 switches it off."
    );

    private static readonly WholeParameter MostRoutes = new(
        "route-exchange.most-routes",
        usual: 6,
        min: 1,
        max: 100,
        "The most routes that a child takes. Larger exchanges bring whole regions over, and are harder to repair."
    );

    private static readonly WholeParameter KeepFleet = new(
        "route-exchange.keep-fleet",
        usual: 50,
        min: 0,
        max: 100,
        "The per cent of exchanges that dissolve as many routes as they take. More keep the fleet, and leave more customers loose."
    );

    public WholeParameter Weight => Share;

    public bool CanStartAt(Offspring child, int start) => child.Mate.Serves(start);

    public void Cross(Offspring child, PlanView parent, PlanView mate, int start, ref RandomStream random)
    {
        ScaledProblem problem = child.Problem;
        int routes = 1 + random.Below(problem.Tuning[MostRoutes]);
        bool keepFleet = problem.FewestVehiclesFirst || random.Percent(problem.Tuning[KeepFleet]);
        RouteTransfer.Apply(child, parent, mate, start, routes, keepFleet);
    }
}
