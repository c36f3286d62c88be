namespace GgaFast.Parameters;

/// <summary>The algorithm of Cruz-Chávez et al. (2019).</summary>
internal static class PaperParameters
{
    public static readonly WholeParameter Population = new(
        "paper.population",
        usual: 100,
        min: 1,
        max: 100_000,
        "The individuals on each island. More are more diverse, and make each generation longer."
    );

    public static readonly WholeParameter Tournament = new(
        "paper.tournament",
        usual: 2,
        min: 1,
        max: 100_000,
        "Best-selection takes the best of this many. More converge sooner; 1 selects at random."
    );

    public static readonly RealParameter CrossoverRate = new(
        "paper.crossover-rate",
        usual: 1,
        min: 0,
        max: 1,
        "The share of the pairs that are crossed. More mix more, and undo more of the mutation. 0 switches crossover-k off."
    );

    public static readonly Switch Mutation = new(
        "paper.mutation-s",
        "Mutates each individual by iterated local search. It takes nearly all of the time."
    );

    public static readonly WholeParameter Rounds = new(
        "paper.rounds",
        usual: 100,
        min: 0,
        max: 1_000_000_000,
        "The rounds of mutation-s after its first descent. More give better mutants, in fewer generations."
    );

    public static readonly Switch VehicleGenes = new(
        "paper.vehicle-genes",
        "Mutation-s exchanges vehicles as well as customers. Without it, routes keep their lengths."
    );

    public static readonly WholeParameter Spares = new(
        "paper.spares",
        usual: 2,
        min: 0,
        max: 100,
        "The idle vehicles that mutation-s may use. More open routes more freely, and slow its scans."
    );

    public static readonly WholeParameter MostStarts = new(
        "paper.most-starts",
        usual: 240,
        min: 1,
        max: 100_000,
        "The most own starts over all islands; the other individuals begin as copies. More take longer than they gain."
    );

    public static readonly WholeParameter TightStarts = new(
        "paper.tight-starts",
        usual: 16,
        min: 0,
        max: 1000,
        "Under the fleet objective, so many starts give up clusters by exchanges. More find fewer vehicles, and start later."
    );

    public static readonly RealParameter ExtraClusters = new(
        "paper.extra-clusters",
        usual: 0.15,
        min: 0,
        max: 2,
        "A start has up to this share more clusters than the loads need. More suit tight windows, and use more vehicles."
    );

    public static readonly Switch ClusterMerging = new(
        "paper.cluster-merging",
        "A start gives up each cluster whose customers find free places in the others."
    );

    public static readonly WholeParameter LongestChain = new(
        "paper.longest-chain",
        usual: 1000,
        min: 0,
        max: 100_000,
        "The exchanges that a tight start spends on giving up one cluster. More save vehicles, and start later."
    );

    public static readonly WholeParameter MostPlaces = new(
        "paper.most-places",
        usual: 20_000_000,
        min: 0,
        max: 1_000_000_000,
        "The places that a tight start looks at. The default takes about a second; more save vehicles."
    );

    public static readonly WholeParameter RefusalsPerArc = new(
        "paper.refusals-per-arc",
        usual: 5,
        min: 1,
        max: 1000,
        "So many refusals of a customer weigh as much as a mean arc. Fewer give up more clusters, and scatter the rest."
    );
}
