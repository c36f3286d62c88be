using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Operators.Crossover;

/// <summary>The routes that a child takes from the mate, and how many of its parent's it gives up.</summary>
internal readonly record struct Trade(int[] Taken, int Dissolved);

/// <summary>
/// Looks for the region of the mate that promises the best child. Even unrelated plans have large regions that serve nearly the same
/// customers in both. Growing one takes far less time than a repair, so many are grown for each child.
/// </summary>
internal sealed class RegionSearch
{
    /// <summary>A region that cannot gain is chosen only if there is no other.</summary>
    private const double Hopeless = 1e12;

    /// <summary>The child's task also holds the routes that the region cuts into, and their neighbours.</summary>
    private const int MostStops = MutationTask.MostCustomers / 5;

    private readonly Offspring child;
    private readonly Parent mate;
    private readonly Region region;
    private readonly Tuning tuning;
    private readonly double loadWeight;
    private readonly double costWeight;

    /// <summary>What the parent pays for one unit of the <see cref="CostShares"/>.</summary>
    private readonly double costPerShare;
    private readonly int spareVehicles;
    private Trade best;
    private double leastDoubt = double.PositiveInfinity;

    public RegionSearch(Offspring child, Parent parent, Parent mate)
    {
        ScaledProblem problem = child.Problem;
        this.child = child;
        this.mate = mate;
        region = new(child, parent, mate);
        tuning = problem.Tuning;
        loadWeight = tuning[RegionParameters.LoadWeight];
        costWeight = tuning[RegionParameters.CostWeight];
        costPerShare = (1.0 + parent.Routes.Sum(route => route.Cost)) / (1 + parent.Routes.Sum(route => route.Share));
        spareVehicles = problem.FewestVehiclesFirst ? 0 : problem.Fleet.MostRoutes - parent.Routes.Length;
    }

    /// <summary>All the regions for one child have about the same size, since small ones would otherwise always win.</summary>
    public Trade Find(int firstRoute, ref RandomStream random)
    {
        List<int> differing = DifferingRoutes();
        int size = DrawSize(differing.Count, ref random);
        Grow(firstRoute, size, ref random);

        int tries = Math.Min(
            tuning[RegionParameters.Tries],
            tuning[RegionParameters.TriesPerRoute] * differing.Count / 100
        );
        for (int tried = 1; tried < tries; tried++)
            Grow(differing[random.Below(differing.Count)], size, ref random);
        return best;
    }

    /// <summary>The routes of the mate that the parent lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> DifferingRoutes()
    {
        List<int> differing = [];
        for (int route = 0; route < mate.Routes.Length; route++)
        {
            bool differs = false;
            foreach (int customer in mate.Plan.Route(route))
                differs |= !child.IsReload(customer) && child.Differs(customer);
            if (differs)
                differing.Add(route);
        }

        return differing;
    }

    /// <summary>Each doubling of the size is as likely as the last.</summary>
    private int DrawSize(int differingRoutes, ref RandomStream random)
    {
        double byShare = tuning[RegionParameters.LargestShare] * differingRoutes;
        double byStops = (double)MostStops * mate.Routes.Length / mate.Plan.Visits.Length;
        double largest = Math.Min(Math.Min(byShare, byStops), tuning[RegionParameters.MostRoutes]);
        return (int)Math.Round(Annealing.Between(1, Math.Max(1, largest), random.Fraction()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int firstRoute, int size, ref RandomStream random)
    {
        region.StartWith(firstRoute, ref random);
        bool hasGrown = true;
        while (hasGrown && region.Routes.Count < size && region.Seams > 0)
        {
            if (2 * region.Routes.Count >= size)
                Weigh();
            hasGrown = region.TryGrow(ref random);
        }

        Weigh();
    }

    /// <summary>The doubt counts in seams, each of which a repair closes at some cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh()
    {
        double dearness = (region.ExtraCost / costPerShare) - region.ExtraShare;
        double doubt = region.Seams + (loadWeight * Math.Abs(region.ExtraLoad)) + (costWeight * dearness);

        int dissolved = Math.Max(region.Dissolved, region.Routes.Count - spareVehicles);
        bool isPlainLoss = region.Seams == 0 && region.ExtraCost >= 0 && dissolved <= region.Routes.Count;
        if (isPlainLoss || dissolved > region.Dissolved || region.LacksVehicles)
            doubt += Hopeless;
        if (doubt >= leastDoubt)
            return;

        leastDoubt = doubt;
        best = new([.. region.Routes], dissolved);
    }
}
