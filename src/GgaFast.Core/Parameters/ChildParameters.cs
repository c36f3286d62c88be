namespace GgaFast.Parameters;

/// <summary>The way of a child: its parents, its repair and its survival. Each crossover has its own parameters beside it.</summary>
internal static class ChildParameters
{
    public static readonly RealParameter DroppedShare = new(
        "selection.dropped-share",
        usual: 0.75,
        min: 0,
        max: 1,
        "The share of the population that has dropped out by the end. More speed the best up, and leave them fewer mates."
    );

    public static readonly WholeParameter Reheat = new(
        "mutation.reheat",
        usual: 15,
        min: 0,
        max: 100,
        "The per cent of children that are a patch of one parent, annealed again. They bring what no mate has. 0 switches it off."
    );

    public static readonly WholeParameter ReheatNeighbours = new(
        "reheat.neighbours",
        usual: 30,
        min: 0,
        max: 48,
        "The neighbours of one customer that a reheat works on. More change more at once, with fewer steps for each."
    );

    public static readonly WholeParameter ReheatAtUnserved = new(
        "reheat.at-unserved",
        usual: 50,
        min: 0,
        max: 100,
        "The per cent of an incomplete plan's reheats that start at an unserved customer. More serve more, and shorten less."
    );

    public static readonly Switch Repair = new(
        "mutation.repair",
        "Anneals each child around its seams. Without it, a child only has its loose customers inserted."
    );

    public static readonly ByRouteLength RepairStepsPerFocus = new(
        "repair.steps-per-focus",
        usual: (13, 10),
        min: 0,
        max: 1000,
        "A first repair's steps for each seam and each of their neighbours"
    );

    public static readonly WholeParameter RepairFewestSteps = new(
        "repair.fewest-steps",
        usual: 60,
        min: 10,
        max: 100_000,
        "The fewest steps of a first repair. More help the children with few seams, and make fewer."
    );

    public static readonly WholeParameter RepairMostSteps = new(
        "repair.most-steps",
        usual: 1000,
        min: 10,
        max: 100_000,
        "The most steps of a first repair. More help the children with many seams, and make fewer."
    );

    public static readonly WholeParameter RepairRegion = new(
        "repair.region",
        usual: 220,
        min: 10,
        max: 1500,
        "The customers in a child's task. More let its repair reach further, and slow each step."
    );

    public static readonly WholeParameter SeamNeighbours = new(
        "repair.seam-neighbours",
        usual: 4,
        min: 0,
        max: 48,
        "The repair works on each seam and this many of its neighbours. More spread its steps more thinly."
    );

    public static readonly WholeParameter GrowthNeighbours = new(
        "repair.growth-neighbours",
        usual: 8,
        min: 0,
        max: 48,
        "A task that is too small grows by this many neighbours of each customer. More reach further routes sooner."
    );

    public static readonly WholeParameter SpareReloads = new(
        "repair.spare-reloads",
        usual: 4,
        min: 0,
        max: 100,
        "The unused reloads that a repair may take. More allow more new trips, and make more children clash."
    );

    public static readonly RealParameter RepairHot = new(
        "repair.hot",
        usual: 0.3,
        min: 0.001,
        max: 20,
        "A repair's first temperature. Hotter repairs more, and melts what the mate gave."
    );

    public static readonly RealParameter RepairFleetHot = new(
        "repair.fleet-hot",
        usual: 0.7,
        min: 0.001,
        max: 20,
        "The same under the fleet objective, where no spare vehicle helps. Hotter repairs more, and melts what the mate gave."
    );

    public static readonly RealParameter RepairCold = new(
        "repair.cold",
        usual: 0.03,
        min: 0.001,
        max: 20,
        "A repair's last temperature. Cooler finishes the child better, and freezes it sooner."
    );

    public static readonly ByRouteLength RaceRounds = new(
        "race.rounds",
        usual: (2, 1),
        min: 1,
        max: 4,
        "The repairs that the best children of a generation get"
    );

    public static readonly RealParameter RaceShare = new(
        "race.share",
        usual: 0.25,
        min: 0,
        max: 1,
        "The share of a round's children that go on to the next. More give up on fewer, and leave time for fewer children."
    );

    public static readonly RealParameter RaceGrowth = new(
        "race.growth",
        usual: 5,
        min: 2,
        max: 20,
        "How many times the steps of the last round a child gets in the next. More finish it better, and leave time for fewer children."
    );

    public static readonly Switch SplitsChildren = new(
        "survival.parts",
        "A parent takes each part of a child that gains by itself. Without it, only a child that gains as a whole counts."
    );

    public static readonly RealParameter LeastDistance = new(
        "survival.least-distance",
        usual: 0.6,
        min: 0,
        max: 2,
        "How near a plan may at first come to a better one, as a share of the mean distance. It falls to 0. More keep plans apart longer."
    );
}
