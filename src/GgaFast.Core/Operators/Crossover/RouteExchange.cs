using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>Route crossover, after SREX (Nagata and Kobayashi 2010): the child takes a <see cref="Region"/> of the mate whole.</summary>
internal sealed class RouteExchange : ICrossover
{
    private static readonly WholeParameter Share = new(
        "crossover.route-exchange",
        usual: 70,
        min: 0,
        max: 100,
        "The weight of the children that take whole routes. These bring regions over, and need more repair. 0 switches it off."
    );

    public WholeParameter Weight => Share;

    public bool CanStartAt(Offspring child, int start) => child.Mate.Serves(start);

    public void Cross(Offspring child, Parent parent, Parent mate, int start, ref RandomStream random)
    {
        Trade trade = new RegionSearch(child, parent, mate).Find(child.Mate.Route[start], ref random);
        RouteTransfer.Apply(child, parent.Plan, mate.Plan, trade);
    }
}
