namespace GgaFast.Parameters;

/// <summary>Which routes a child takes from the mate in a route exchange.</summary>
internal static class RegionParameters
{
    public static readonly WholeParameter MostRoutes = new(
        "route-exchange.most-routes",
        usual: 100,
        min: 1,
        max: 100,
        "The most routes that a child takes. Fewer keep it nearer to its parent, and carry no large structure over."
    );

    public static readonly RealParameter LargestShare = new(
        "route-exchange.largest-share",
        usual: 0.6,
        min: 0,
        max: 1,
        "The largest share that a child takes of the routes that its parent lacks. More make the population alike sooner."
    );

    public static readonly WholeParameter Tries = new(
        "route-exchange.tries",
        usual: 30,
        min: 1,
        max: 1000,
        "The most regions that are grown for one child. More find better ones, and the same ones more often."
    );

    public static readonly WholeParameter TriesPerRoute = new(
        "route-exchange.tries-per-route",
        usual: 40,
        min: 0,
        max: 1000,
        "The regions that are grown for each hundred routes that the parent lacks. Fewer vary the children of like parents more."
    );

    public static readonly RealParameter LoadWeight = new(
        "route-exchange.load-weight",
        usual: 0.5,
        min: 0,
        max: 100,
        "The seams that count as much as a mean load by which a region and the routes that it replaces differ. More suit full vehicles."
    );

    public static readonly RealParameter CostWeight = new(
        "route-exchange.cost-weight",
        usual: 0.8,
        min: 0,
        max: 100,
        "The seams that a region may have more for each drive to a neighbour that it seems to save. More trust that estimate further."
    );
}
