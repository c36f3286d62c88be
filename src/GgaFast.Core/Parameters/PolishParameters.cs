namespace GgaFast.Parameters;

/// <summary>The passes over the first plans and the last, and the search of a tour.</summary>
internal static class PolishParameters
{
    public static readonly Switch Leftovers = new(
        "polish.leftovers",
        "Puts customers that are left out at the ends of routes and on idle vehicles."
    );

    public static readonly Switch IdleVehicles = new(
        "polish.idle-vehicles",
        "Gives each stop or pair that is still left out an idle vehicle, even after the time limit."
    );

    public static readonly Switch Chains = new(
        "polish.chains",
        "Serves customers that can be reached only through each other."
    );

    public static readonly Switch RouteJoining = new(
        "polish.route-joining",
        "Lets one vehicle drive two routes in a row, where that costs no more."
    );

    public static readonly Switch Addresses = new(
        "polish.addresses",
        "Makes one call of two at the same address, where that costs no more."
    );

    public static readonly Switch Tours = new(
        "polish.tours",
        "Shortens long routes without windows by 2-opt and Or-opt."
    );

    public static readonly WholeParameter Work = new(
        "polish.work",
        usual: 2_000_000,
        min: 1000,
        max: 100_000_000,
        "The customers that one pass may look at. The default takes some hundredths of a second; more finish larger plans."
    );

    public static readonly WholeParameter ChainsFewStops = new(
        "chains.few-stops",
        usual: 100,
        min: 0,
        max: 10_000,
        "Up to this many stops, a way is sought for every unserved customer, and not only the unreachable. More take longer."
    );

    public static readonly WholeParameter ShortestRoute = new(
        "tours.shortest-route",
        usual: 60,
        min: 4,
        max: 10_000,
        "The polish shortens routes from this many customers on. Ruin and recreate orders shorter ones well enough."
    );

    public static readonly WholeParameter FewCalls = new(
        "tours.few-calls",
        usual: 300,
        min: 0,
        max: 2000,
        "A tour of no more calls is searched in full, and kicked this often in the polish. More order it better, and take longer."
    );

    public static readonly WholeParameter NearCalls = new(
        "tours.near-calls",
        usual: 8,
        min: 1,
        max: 48,
        "The calls next to which each may be moved. More find more moves, and slow each descent."
    );

    public static readonly WholeParameter LongestMoved = new(
        "tours.longest-moved",
        usual: 3,
        min: 0,
        max: 20,
        "The most calls that Or-opt moves at once. More find more moves, and slow each descent."
    );

    public static readonly WholeParameter LongestKicked = new(
        "tours.longest-kicked",
        usual: 30,
        min: 1,
        max: 1000,
        "The most calls in each half of a kick. More leave a local optimum further behind, and take longer to mend."
    );
}
