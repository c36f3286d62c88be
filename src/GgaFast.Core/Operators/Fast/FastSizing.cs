using GgaFast.Evolution;
using GgaFast.Tables;

namespace GgaFast.Operators.Fast;

/// <summary>Sizes the fast algorithm from the number of customers and the work that the budget is expected to buy.</summary>
internal sealed class FastSizing
{
    /// <summary>Routes with more customers than this, on average, are long. They want larger ruins and a larger population.</summary>
    public const int ShortRoute = 17;

    private const int MostIndividuals = 64;
    private const int StepsPerLane = 16_000;

    /// <summary>The most customers in a group of routes. Smaller groups scan faster, and cut off more moves between them.</summary>
    private const int GroupSize = 350;

    private readonly int customers;
    private readonly int lanes;

    /// <param name="tables">The problem.</param>
    /// <param name="work">The budget of one island.</param>
    /// <param name="islands">How many islands share one population.</param>
    /// <param name="individuals">The user's choice of <see cref="Individuals"/>.</param>
    public FastSizing(SearchTables tables, WorkEstimate work, int islands, int? individuals)
    {
        (customers, lanes) = (Math.Max(1, tables.Customers), work.Lanes);

        // Runs on long routes soon settle, each on another structure, so many are worth crossing. Many short routes keep gaining
        // from slower cooling for longer. Either way, both the population and each individual's steps grow with the root of the budget.
        bool slow = customers <= ShortRoute * ExpectedRoutes(tables);
        double size = Math.Min(customers, 1000);
        double wanted = Math.Sqrt(work.Steps * islands / customers) / (slow ? 1 + (size / 24) : 2 + (size / 90));
        Individuals = wanted < 2.6 ? 1 : (int)Math.Clamp(Math.Round(wanted / islands), 1, MostIndividuals);

        // Lanes that one individual cannot occupy might as well make another.
        int mostParts = Math.Max(1, customers / 200);
        Individuals = individuals ?? Math.Max(Individuals, (lanes + mostParts - 1) / mostParts);
        Cohort = Math.Min(Individuals, Individuals >= 4 * lanes ? lanes : (lanes + mostParts - 1) / mostParts);
        Individuals = individuals ?? (Individuals + Cohort - 1) / Cohort * Cohort;
        Breeds = Individuals * islands > 1;
        FoundingEnd = !Breeds ? 0.95 : slow && Individuals * islands < 8 ? 0.65 : 0.5;
    }

    /// <summary>How many individuals each island makes.</summary>
    public int Individuals { get; }

    /// <summary>Whether an individual has others to cross with.</summary>
    public bool Breeds { get; }

    /// <summary>How many are annealed at once.</summary>
    public int Cohort { get; }

    /// <summary>The steps that mend one child. More mend larger changes; fewer leave time for more children.</summary>
    public int ChildSteps => Math.Clamp(3 * customers / 2, 150, 600);

    /// <summary>The share of the budget after which breeding starts.</summary>
    public double FoundingEnd { get; }

    /// <summary>The steps of one generation. Long ones repay the set-up of their tasks; short ones redraw the groups of routes more often.</summary>
    public static long StepsPerGeneration(int customers, int lanes) => Math.Max((long)lanes * Math.Min(StepsPerLane, 100 * customers), 12L * customers);

    /// <summary>The customers that a ruin removes on average, and its longest string. Larger ruins are slower, but the fewest vehicles need them: always on long routes, and on short ones to lose a vehicle.</summary>
    public static (int Removed, int LongestString) Ruin(bool longRoutes, bool fewestVehicles, bool squeezing) =>
        longRoutes ? (fewestVehicles ? 15 : 10, 12) : (fewestVehicles && squeezing ? 11 : 8, 7);

    /// <summary>Into how many groups of routes to split each of a cohort: small enough for the cache, and a whole number for each lane.</summary>
    public int Parts(int cohort)
    {
        int lanesEach = Math.Clamp(lanes / cohort, 1, Math.Max(1, customers / 100));
        return lanesEach * ((customers + (GroupSize * lanesEach) - 1) / (GroupSize * lanesEach));
    }

    /// <summary>What the loads need, or the service times if they fill half of each shift.</summary>
    private static long ExpectedRoutes(SearchTables tables)
    {
        long service = 0, shift = 1;
        for (int node = 0; node < tables.Nodes; node++)
            (service, shift) = node < tables.Customers ? (service + tables.Service[node], shift) : (service, Math.Max(shift, tables.Due[node] - tables.Ready[node]));
        return Math.Max(Vehicles.Fewest(tables), 2 * service / shift);
    }
}
