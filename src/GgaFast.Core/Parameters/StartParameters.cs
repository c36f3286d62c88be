namespace GgaFast.Parameters;

/// <summary>The first plans of the fast algorithm.</summary>
internal static class StartParameters
{
    public static readonly Switch Exact = new(
        "start.exact",
        "Tries every plan of a problem of up to eight stops, and so proves its optimum."
    );

    public static readonly WholeParameter ExactMostRoutes = new(
        "exact.most-routes",
        usual: 350_000,
        min: 0,
        max: 10_000_000,
        "The most routes that the exact start tries. The default takes a few hundredths of a second; more cover more vehicle types."
    );

    public static readonly Switch Greedy = new(
        "start.greedy",
        "Fills k-means clusters by cheapest insertion. Without it, a start is what savings or the polish make."
    );

    public static readonly WholeParameter GreedyClusterSize = new(
        "greedy.cluster-size",
        usual: 250,
        min: 10,
        max: 1000,
        "The customers in a cluster of the greedy start. Larger clusters start better and later."
    );

    public static readonly WholeParameter GreedyPriorityRounds = new(
        "greedy.priority-rounds",
        usual: 4,
        min: 1,
        max: 100,
        "Where not all customers fit, priorities are filled in at most this many rounds. More follow them closely, and start later."
    );

    public static readonly Switch Savings = new(
        "start.savings",
        "Also builds a start by Clarke and Wright's savings, and keeps the better. It fills far routes first, and starts later."
    );

    public static readonly WholeParameter SavingsNeighbours = new(
        "savings.neighbours",
        usual: 40,
        min: 1,
        max: 48,
        "The neighbours to which savings may join a customer. More join the last part-filled routes better, and sort for longer."
    );

    public static readonly WholeParameter SavingsKinds = new(
        "savings.kinds",
        usual: 9,
        min: 1,
        max: 100,
        "Savings are tried for at most this many kinds of vehicle. More suit a mixed fleet better, and start later."
    );

    public static readonly RealParameter SavingsLeastShape = new(
        "savings.least-shape",
        usual: 0.8,
        min: 0,
        max: 2,
        "The least weight of the joining arc in the starts after the first. Above 1, routes grow more compact, and more numerous."
    );

    public static readonly RealParameter SavingsShapeRange = new(
        "savings.shape-range",
        usual: 0.6,
        min: 0,
        max: 2,
        "How far above the least that weight is drawn. More give starts that differ more, and are worse."
    );
}
