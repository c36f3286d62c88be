using GgaFast.Encoded;
using GgaFast.Parameters;
using GgaFast.Routing;

namespace GgaFast.Operators.Planning;

/// <summary>Sizes the fast algorithm from the number of customers and the work that the budget is expected to buy.</summary>
internal sealed class FastSizing
{
    private readonly Tuning tuning;
    private readonly int customers;
    private readonly int tasksAtOnce;

    /// <param name="problem">The problem.</param>
    /// <param name="work">The budget of one island.</param>
    /// <param name="islands">How many islands share one population.</param>
    /// <param name="individuals">A choice of <see cref="Individuals"/>; by default from the budget.</param>
    /// <param name="firstCohortLimit">The latest <see cref="FirstCohortEnd"/>.</param>
    public FastSizing(
        SearchProblem problem,
        WorkEstimate work,
        int islands,
        int? individuals,
        double firstCohortLimit = 1
    )
    {
        tuning = problem.Tuning;
        customers = Math.Max(1, problem.Customers);
        tasksAtOnce = work.TasksAtOnce;
        PacksRoutes = MustPackRoutes(problem);

        bool isStiff = !problem.HasShortRoutes && !problem.IsReversible;
        bool settlesSoon = isStiff && problem.IsPlain;

        // Hardware that one individual cannot occupy might as well make another.
        int toFill = ToFill(tasksAtOnce, problem);
        int wanted = individuals ?? Math.Max(WorthMaking(problem, work, islands, settlesSoon), toFill);
        bool hasFullCohorts = wanted >= tuning[PopulationParameters.FullCohorts] * tasksAtOnce;
        Cohort = Math.Min(wanted, hasFullCohorts ? tasksAtOnce : toFill);
        Individuals = individuals ?? DivideUp(wanted, Cohort) * Cohort;

        int population = Individuals * islands;
        Recombines = population > 1 && tuning[StageParameters.Recombination];
        Cooling = CoolingOf(problem, isStiff);
        StartsFromSavings = !isStiff && tuning[StartParameters.Savings];
        AnnealingEnd = tuning[AnnealingEndOf(problem, population, settlesSoon)];
        if (problem.Model.Balances.Count > 0)
            AnnealingEnd = Math.Min(AnnealingEnd, tuning[BalanceParameters.AnnealingEnd]);
        FirstCohortEnd = Math.Min(tuning[PopulationParameters.FirstCohortEnd], firstCohortLimit);
    }

    /// <summary>How many individuals each island makes.</summary>
    public int Individuals { get; }

    /// <summary>Whether an individual has others to cross with.</summary>
    public bool Recombines { get; }

    /// <summary>Where long routes have windows, savings open three times too many.</summary>
    public bool StartsFromSavings { get; }

    /// <inheritdoc cref="MustPackRoutes"/>
    public bool PacksRoutes { get; }

    public CoolingSchedule Cooling { get; }

    /// <summary>
    /// The share of the budget by which the first of several cohorts is cool, so that a run that is stopped has a good
    /// plan.
    /// </summary>
    public double FirstCohortEnd { get; }

    /// <summary>How many are annealed at once.</summary>
    public int Cohort { get; }

    /// <summary>The share of the budget by which the initial population is annealed.</summary>
    public double AnnealingEnd { get; }

    public static int DivideUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;

    /// <summary>How many individuals it takes to have so many tasks at once.</summary>
    public static int ToFill(int tasksAtOnce, ScaledProblem problem) =>
        DivideUp(tasksAtOnce, Math.Max(1, problem.Customers / problem.Tuning[PopulationParameters.CustomersPerTask]));

    /// <summary>Whether the fewest vehicles are wanted for many short routes, so that each must take in strays from far away.</summary>
    public static bool MustPackRoutes(SearchProblem problem) =>
        problem.FewestVehiclesFirst && problem.HasShortRoutes && !CrossesPoorly(problem);

    /// <summary>
    /// The tasks that work at once on one member of a cohort. Where they do not divide evenly, the last members get one more.
    /// </summary>
    public int TasksOf(int member, int cohort) =>
        Math.Clamp(
            (tasksAtOnce + member) / cohort,
            1,
            Math.Max(1, customers / tuning[PopulationParameters.FewestCustomersPerTask])
        );

    /// <summary>How many groups of routes a plan is cut into: small enough for the cache, and as many for each task at once.</summary>
    public int Groups(int ownTasks) =>
        ownTasks * DivideUp(customers, tuning[PopulationParameters.GroupSize] * ownTasks);

    /// <summary>Reloads cut a long route into short trips, which melt as short routes do.</summary>
    private static CoolingSchedule CoolingOf(SearchProblem problem, bool isStiff)
    {
        if (!isStiff || problem.HasReloads)
            return CoolingSchedule.Usual(problem.Tuning);
        return problem.IsPlain ? CoolingSchedule.Stiff(problem.Tuning) : CoolingSchedule.Rugged(problem.Tuning);
    }

    /// <summary>With pairs or reloads only whole routes can be crossed, which gains less than slower cooling does.</summary>
    private static bool CrossesPoorly(ScaledProblem problem) => problem.HasPairs || problem.HasReloads;

    /// <summary>
    /// Runs on long routes with windows soon settle, each on another structure, so many are worth crossing. All others keep gaining
    /// from slower cooling for longer. Either way, both the population and each individual's steps grow with the root of the
    /// budget.
    /// </summary>
    private int WorthMaking(SearchProblem problem, WorkEstimate work, int islands, bool settlesSoon)
    {
        double size = Math.Min(customers, 1000);
        double effortEach = settlesSoon
            ? tuning[PopulationParameters.StiffEffort] + (size / tuning[PopulationParameters.StiffCustomersPerEffort])
            : tuning[PopulationParameters.Effort] + (size / tuning[PopulationParameters.CustomersPerEffort]);
        if (CrossesPoorly(problem))
            effortEach *= tuning[PopulationParameters.PoorCrossingEffort];
        else if (problem.Kinds > 1 || !problem.IsPlain)
            effortEach *= tuning[PopulationParameters.RuledEffort];

        if (problem.Model.Balances.Count > 0)
            effortEach *= tuning[BalanceParameters.Effort];

        double population = Math.Sqrt(work.Steps * islands / customers) / effortEach;
        if (population < tuning[PopulationParameters.Least])
            return 1;
        return (int)Math.Clamp(Math.Round(population / islands), 1, tuning[PopulationParameters.Most]);
    }

    /// <summary>The less there is to gain from crossing, the more of the budget goes to annealing.</summary>
    private RealParameter AnnealingEndOf(ScaledProblem problem, int population, bool settlesSoon)
    {
        if (!Recombines)
            return PopulationParameters.LoneAnnealingEnd;
        if (population >= tuning[PopulationParameters.Small])
            return PopulationParameters.AnnealingEnd;
        if (CrossesPoorly(problem))
            return PopulationParameters.PoorCrossingAnnealingEnd;
        return settlesSoon ? PopulationParameters.AnnealingEnd : PopulationParameters.SmallAnnealingEnd;
    }
}
