namespace GgaFast.Parameters;

/// <summary>How the bands of a balanced problem move. A rate of 1 makes a measure cost as much in all as the plan does.</summary>
internal static class BalanceParameters
{
    public static readonly WholeParameter StepsPerCustomer = new(
        "balance.steps-per-customer",
        usual: 15,
        min: 1,
        max: 10_000,
        "The steps between two moves of the bands, for each customer. More let the search catch up, and leave fewer moves."
    );

    public static readonly RealParameter FirstRate = new(
        "balance.first-rate",
        usual: 0.3,
        min: 0.001,
        max: 100,
        "The rate of a band at first. A higher one meets the spread sooner, and dearer."
    );

    public static readonly RealParameter LeastRate = new(
        "balance.least-rate",
        usual: 0.05,
        min: 0.001,
        max: 100,
        "The lowest that the rate falls. A lower one distorts the cost less, and takes longer to rise again."
    );

    public static readonly RealParameter LeastExtraRate = new(
        "balance.least-extra-rate",
        usual: 1,
        min: 0.001,
        max: 100,
        "The same above the ceiling. A lower one lets a single long route save a vehicle, which no plan that meets the spread does."
    );

    public static readonly RealParameter MostRate = new(
        "balance.most-rate",
        usual: 30,
        min: 0.001,
        max: 1000,
        "The highest that a rate rises. A higher one pays more for the last bit of balance."
    );

    public static readonly RealParameter MostHotRate = new(
        "balance.most-hot-rate",
        usual: 0.5,
        min: 0.001,
        max: 1000,
        "The same until the first plan has cooled. A higher one meets tight spreads sooner, and makes the routes dearer."
    );

    public static readonly RealParameter AnnealingEnd = new(
        "balance.annealing-end",
        usual: 0.8,
        min: 0.01,
        max: 0.99,
        "The latest share of the budget by which a balanced plan is annealed. More leave less time to find the rates that meet the spread."
    );

    public static readonly RealParameter TightShare = new(
        "balance.tight-share",
        usual: 0.1,
        min: 0,
        max: 10,
        "A spread below this share of the mean route forbids trimming the fleet. A lower one saves vehicles, and misses spreads."
    );

    public static readonly RealParameter Effort = new(
        "balance.effort",
        usual: 2,
        min: 0.1,
        max: 100,
        "The factor on the effort for each individual under a balance, where a child seldom fits its band."
    );

    public static readonly RealParameter Rise = new(
        "balance.rise",
        usual: 1.3,
        min: 1,
        max: 10,
        "The factor on a rate while routes lie beyond its side of the band. A larger one overshoots."
    );

    public static readonly RealParameter Fall = new(
        "balance.fall",
        usual: 1.1,
        min: 1,
        max: 10,
        "The divisor of a rate while none do. A larger one gives fewer plans that meet the spread."
    );

    public static readonly RealParameter Margin = new(
        "balance.margin",
        usual: 0.15,
        min: 0,
        max: 1,
        "The share of the spread by which the floor is aimed higher. A route has little reason to fill its last gap to the floor."
    );

    public static readonly RealParameter Drift = new(
        "balance.drift",
        usual: 0.2,
        min: 0,
        max: 1,
        "The share of the way to the routes' middle that a band moves at a time. More follows the first plans, and wavers."
    );

    public static readonly WholeParameter JumpPeriod = new(
        "balance.jump-period",
        usual: 20,
        min: 1,
        max: 10_000,
        "The moves after which a band tries a place that suits a route more or fewer. Fewer leave no time to settle there."
    );
}
