namespace GgaFast.Parameters;

/// <summary>How many individuals a fast run makes, and when.</summary>
internal static class PopulationParameters
{
    public static readonly WholeParameter Size = new(
        "population.size",
        usual: 0,
        min: 0,
        max: 100_000,
        "The individuals that each island makes; 0 sizes it from the budget. More give more to cross, and each cools faster."
    );

    public static readonly WholeParameter Most = new(
        "population.most",
        usual: 64,
        min: 1,
        max: 1000,
        "The most individuals that the budget buys an island. More pay only in very long runs."
    );

    public static readonly RealParameter Least = new(
        "population.least",
        usual: 2.6,
        min: 0,
        max: 100,
        "A budget that buys fewer individuals than this makes one. Less crosses plans in shorter runs, and cools them faster."
    );

    public static readonly RealParameter Effort = new(
        "population.effort",
        usual: 1,
        min: 0.1,
        max: 100,
        "The population is the root of the steps for each customer, over an effort that starts here. More make fewer, better plans."
    );

    public static readonly RealParameter CustomersPerEffort = new(
        "population.customers-per-effort",
        usual: 110,
        min: 1,
        max: 10_000,
        "The effort grows by one for so many customers, up to 1000. Fewer make a large problem's population smaller."
    );

    public static readonly RealParameter StiffEffort = new(
        "population.stiff-effort",
        usual: 1.2,
        min: 0.1,
        max: 100,
        "The effort on long routes with windows, which settle soon and so are worth crossing. More make fewer, better plans."
    );

    public static readonly RealParameter StiffCustomersPerEffort = new(
        "population.stiff-customers-per-effort",
        usual: 170,
        min: 1,
        max: 10_000,
        "On those, the effort grows by one for so many customers. Fewer make a large problem's population smaller."
    );

    public static readonly RealParameter PoorCrossingEffort = new(
        "population.poor-crossing-effort",
        usual: 3,
        min: 0.1,
        max: 100,
        "The factor on the effort with pairs or reloads, where only whole routes can be crossed. More make fewer, better plans."
    );

    public static readonly RealParameter RuledEffort = new(
        "population.ruled-effort",
        usual: 3,
        min: 0.1,
        max: 100,
        "That factor with several kinds of vehicle or rarer rules, which take long to sort out. More make fewer, better plans."
    );

    public static readonly WholeParameter CustomersPerTask = new(
        "population.customers-per-task",
        usual: 200,
        min: 10,
        max: 10_000,
        "Idle cores make another individual before a plan is cut finer than this. Fewer put more cores on each plan."
    );

    public static readonly WholeParameter FewestCustomersPerTask = new(
        "population.fewest-customers-per-task",
        usual: 100,
        min: 10,
        max: 10_000,
        "No plan is cut finer than this to occupy cores. Fewer occupy more, and cut off more moves between the groups."
    );

    public static readonly WholeParameter FullCohorts = new(
        "population.full-cohorts",
        usual: 4,
        min: 1,
        max: 100,
        "With this many individuals for each core, every core anneals its own. Fewer cut plans less, and finish the first later."
    );

    public static readonly WholeParameter GroupSize = new(
        "population.group-size",
        usual: 350,
        min: 20,
        max: 2000,
        "The most customers in a group of routes. Smaller groups scan faster, and cut off more moves between them."
    );

    public static readonly RealParameter FirstCohortEnd = new(
        "population.first-cohort-end",
        usual: 0.1,
        min: 0.001,
        max: 1,
        "The share of the budget by which the first of several cohorts is cool. Less gives a stopped run a good plan sooner."
    );

    public static readonly WholeParameter InterludePeriod = new(
        "population.interlude-period",
        usual: 5,
        min: 2,
        max: 1000,
        "While others anneal, one generation in so many improves the best plan. Fewer help a stopped run, and slow the others."
    );

    public static readonly WholeParameter Small = new(
        "population.small",
        usual: 8,
        min: 2,
        max: 1000,
        "A population below this size is small, and anneals for longer before it is crossed."
    );

    public static readonly RealParameter AnnealingEnd = new(
        "population.annealing-end",
        usual: 0.45,
        min: 0.01,
        max: 0.99,
        "The share of the budget by which all individuals are annealed. More give better parents, and less time to cross them."
    );

    public static readonly RealParameter SmallAnnealingEnd = new(
        "population.small-annealing-end",
        usual: 0.6,
        min: 0.01,
        max: 0.99,
        "That share for a small population, unless its routes are long and have windows. More leave less time to cross."
    );

    public static readonly RealParameter PoorCrossingAnnealingEnd = new(
        "population.poor-crossing-annealing-end",
        usual: 0.88,
        min: 0.01,
        max: 0.99,
        "That share for a small population with pairs or reloads. More leave less time to cross."
    );

    public static readonly RealParameter LoneAnnealingEnd = new(
        "population.lone-annealing-end",
        usual: 0.95,
        min: 0.01,
        max: 0.99,
        "That share where nothing is crossed. More leave less time to reheat patches of the plan."
    );
}
