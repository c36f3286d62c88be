namespace GgaFast.Parameters;

/// <summary>The constants of one step of ruin and recreate. Problems whose rules need a walk have a step with fixed ones.</summary>
internal static class StepParameters
{
    public static readonly WholeParameter ShortRoute = new(
        "step.short-route",
        usual: 17,
        min: 1,
        max: 4000,
        "A task whose routes have more customers than this, on average, uses the parameters that end in -long. Higher treats more as short."
    );

    public static readonly ByRouteLength FewestStrings = new(
        "ruin.fewest-strings",
        usual: (2, 2),
        min: 1,
        max: 8,
        "The fewest routes that a ruin cuts. More lets customers change routes more often, and makes a step dearer"
    );

    public static readonly ByRouteLength MostStrings = new(
        "ruin.most-strings",
        usual: (4, 3),
        min: 1,
        max: 8,
        "The most routes that a ruin cuts. More finds longer chains of moves, and has more steps rejected"
    );

    public static readonly ByRouteLength LongestString = new(
        "ruin.longest-string",
        usual: (6, 9),
        min: 1,
        max: 16,
        "The most customers that are taken from one route. More frees more room and time, and has more steps rejected"
    );

    public static readonly ByRouteLength FleetGrowth = new(
        "ruin.fleet-growth",
        usual: (1, 1),
        min: 0,
        max: 7,
        "The further strings of a ruin while a vehicle is to be saved. More makes room for the missing more often, in dearer steps"
    );

    public static readonly ByRouteLength SplitPercent = new(
        "ruin.split",
        usual: (70, 45),
        min: 0,
        max: 100,
        "The percentage of strings that spare a run in their middle. That frees room without moving a route's far end, but tears at it"
    );

    public static readonly WholeParameter LongestSpared = new(
        "ruin.longest-spared",
        usual: 10,
        min: 1,
        max: 100,
        "The longest run that a split string spares. Longer runs join parts of a route that lie further apart."
    );

    public static readonly ByRouteLength EndsPercent = new(
        "ruin.ends",
        usual: (25, 8),
        min: 0,
        max: 100,
        "The percentage of split strings that take the two ends of their route. More reworks the ways to the depot, and the rest less"
    );

    public static readonly ByRouteLength SkipPercent = new(
        "ruin.skip",
        usual: (20, 0),
        min: 0,
        max: 99,
        "The percentage of the seed's neighbours that a ruin passes over. More lets other sets of routes meet, which lie further apart"
    );

    public static readonly WholeParameter RepairPercent = new(
        "ruin.violation",
        usual: 60,
        min: 0,
        max: 100,
        "The percentage of ruins that start on a route that violates a rule. More mends it sooner, and searches the rest less."
    );

    public static readonly WholeParameter MissingPercent = new(
        "ruin.missing",
        usual: 50,
        min: 0,
        max: 100,
        "While customers are missing, the percentage of ruins that start at one. More tries harder nearby, and less elsewhere."
    );

    public static readonly WholeParameter MostRecalled = new(
        "ruin.most-recalled",
        usual: 16,
        min: 1,
        max: 16,
        "The most unserved neighbours that a step tries to take in. More finds whole groups of them, in dearer steps."
    );

    public static readonly ByRouteLength NearPieces = new(
        "pieces.near",
        usual: (9, 13),
        min: 1,
        max: 14,
        "The pieces near the seed into which customers may go, those that are cut included. More finds rarer slots, and prices more"
    );

    public static readonly ByRouteLength FarPieces = new(
        "pieces.far",
        usual: (1, 2),
        min: 0,
        max: 14,
        "The random pieces that are opened too, for long arcs that pass by. More finds those sooner, and prices more"
    );

    public static readonly ByRouteLength FarPiecesToPack = new(
        "pieces.far-to-pack",
        usual: (7, 4),
        min: 0,
        max: 14,
        "The same in route minimisation, where any slot is worth its detour. More find the last free places, and price more"
    );

    public static readonly WholeParameter Reach = new(
        "pieces.reach",
        usual: 1,
        min: 0,
        max: 7,
        "The pieces opened on each side of a cut. More lets customers move further along a long route, and leaves fewer for others."
    );

    public static readonly ByRouteLength SparePercent = new(
        "pieces.spare",
        usual: (15, 40),
        min: 0,
        max: 100,
        "The percentage of steps that may open a new route. More finds their right number sooner, and opens more that must close"
    );

    public static readonly ByRouteLength TailPercent = new(
        "tails.exchange",
        usual: (40, 70),
        min: 0,
        max: 100,
        "The percentage of steps that try to exchange tails. More reshapes routes faster, and has more steps rejected"
    );

    public static readonly WholeParameter TurnPercent = new(
        "tails.turn",
        usual: 50,
        min: 0,
        max: 100,
        "Without windows, the percentage of those that join head to head. More untangles routes faster, and trades fewer tails."
    );

    public static readonly WholeParameter TradePercent = new(
        "tails.trade",
        usual: 12,
        min: 0,
        max: 100,
        "In a mixed fleet, the percentage of those that trade two routes' vehicles. More sorts the fleet sooner, but most trades fail."
    );

    public static readonly ByRouteLength Reserve = new(
        "recreate.reserve",
        usual: (5, 2),
        min: 0,
        max: 256,
        "Sixteenths of the temperature kept back for each customer to come. More gives up sooner, also on steps that would gain"
    );

    public static readonly WholeParameter WageReservePercent = new(
        "recreate.wage-reserve",
        usual: 80,
        min: 0,
        max: 100,
        "The percentage of a ruin's saving kept back for the pay of service. More gives up sooner, also on steps that would gain."
    );

    public static readonly WholeParameter BlinkPermille = new(
        "recreate.blink",
        usual: 8,
        min: 0,
        max: 62,
        "Of a thousand slots, how many an insertion passes over. More varies the insertions, and makes them worse."
    );

    public static readonly WholeParameter AtLossPercent = new(
        "recreate.at-loss",
        usual: 30,
        min: 0,
        max: 100,
        "The percentage of steps in which optional customers may go in at a loss. More finds far groups sooner, and wastes more steps."
    );

    public static readonly ByRouteLength Toll = new(
        "penalty.toll",
        usual: (15, 0),
        min: 0,
        max: 100,
        "The cost of each route, in temperatures. More keeps heat from opening routes that never close, and closes some that are needed"
    );

    public static readonly WholeParameter PenaltyRise = new(
        "penalty.rise",
        usual: 16,
        min: 1,
        max: 1024,
        "By how many 1024ths a penalty rises in 16 steps while its rule is violated. Faster keeps the search feasible for longer."
    );

    public static readonly WholeParameter PenaltyFall = new(
        "penalty.fall",
        usual: 3,
        min: 0,
        max: 512,
        "By how many 1024ths it falls while its rule is kept. Faster crosses infeasible plans more, and ends on a feasible one less often."
    );
}
