namespace GgaFast.Parameters;

/// <summary>The stages of a fast run, and how long each tries.</summary>
internal static class StageParameters
{
    public static readonly Switch LongRoutes = new(
        "stage.long-routes",
        "Orders a very long route without windows by iterated 2-opt and Or-opt, in place of all other stages."
    );

    public static readonly WholeParameter ShortestTour = new(
        "long-routes.shortest",
        usual: 200,
        min: 3,
        max: 2000,
        "A plan of one route goes to that stage from this many customers on. Below it, ruin and recreate does better."
    );

    public static readonly WholeParameter StepsPerKick = new(
        "long-routes.steps-per-kick",
        usual: 16,
        min: 1,
        max: 1000,
        "The steps that one kick of a tour counts as. Fewer make that stage's generations longer."
    );

    public static readonly Switch RouteMinimisation = new(
        "stage.route-minimisation",
        "Removes routes under the fleet objective, and makes room for customers that the fleet has left out."
    );

    public static readonly RealParameter MinimisationLatestEnd = new(
        "minimisation.latest-end",
        usual: 0.55,
        min: 0,
        max: 0.95,
        "The share of the budget after which no more routes are removed. More save vehicles, and leave less time for distance."
    );

    public static readonly RealParameter MinimisationTemperature = new(
        "minimisation.temperature",
        usual: 1,
        min: 0,
        max: 50,
        "The temperature while routes are removed. Cooler keeps routes short, which leaves room, but may freeze the search."
    );

    public static readonly RealParameter MinimisationPatience = new(
        "minimisation.patience",
        usual: 0.1,
        min: 0,
        max: 1,
        "The share of the budget for which an attempt goes on without a gain. More save vehicles, and cost distance."
    );

    public static readonly WholeParameter MinimisationClose = new(
        "minimisation.close",
        usual: 3,
        min: 0,
        max: 100,
        "An attempt with at most this many customers left out is close. More give the longer patience to more attempts."
    );

    public static readonly RealParameter MinimisationClosePatience = new(
        "minimisation.close-patience",
        usual: 0.3,
        min: 0,
        max: 1,
        "The patience of an attempt that is close. More save vehicles, and cost distance."
    );

    public static readonly Switch FleetMatching = new(
        "stage.fleet-matching",
        "Brings each later individual down to the best fleet from a start of its own. Without it, they start as copies of the best."
    );

    public static readonly RealParameter MatchingTimeShare = new(
        "matching.time-share",
        usual: 0.3,
        min: 0,
        max: 1,
        "The most of a cohort's time that goes to matching the fleet. More keep more own starts, and leave less for annealing."
    );

    public static readonly RealParameter MatchingTemperature = new(
        "matching.temperature",
        usual: 3,
        min: 0,
        max: 50,
        "The temperature while the fleet is matched. Hotter gets there sooner, with more tangled routes."
    );

    public static readonly Switch FleetTrimming = new(
        "stage.fleet-trimming",
        "Takes vehicles out of each new start where a reload is cheaper than a vehicle. Without it, most vehicles make one trip."
    );

    public static readonly RealParameter TrimmingTimeShare = new(
        "trimming.time-share",
        usual: 0.35,
        min: 0,
        max: 1,
        "The most of a cohort's time that goes to trimming its fleet. More save vehicles, and leave less for annealing."
    );

    public static readonly RealParameter TrimmingPatience = new(
        "trimming.patience",
        usual: 0.1,
        min: 0,
        max: 1,
        "The share of a cohort's time for which trimming goes on without a gain. More save the hard vehicles, which save least."
    );

    public static readonly WholeParameter TrimmingSparedPeriod = new(
        "trimming.spared-period",
        usual: 4,
        min: 2,
        max: 100,
        "One cohort in this many is not trimmed. Fewer guard against days where more vehicles are cheaper, and waste starts on others."
    );

    public static readonly WholeParameter InsertionMostCustomers = new(
        "insertion.most-customers",
        usual: 1000,
        min: 50,
        max: 3000,
        "The most customers in an attempt to insert the missing ones. More find room further away, in a larger matrix."
    );

    public static readonly WholeParameter InsertionFirstWeight = new(
        "insertion.first-weight",
        usual: 6000,
        min: 1,
        max: 10_000_000,
        "What a missing customer weighs before any absence, in steps. With less, a hard one is soon traded for dozens of others."
    );

    public static readonly Switch InitialPopulation = new(
        "stage.initial-population",
        "Starts and anneals the individuals. Without it, the first plan alone goes on to recombination."
    );

    public static readonly Switch Annealing = new(
        "mutation.annealing",
        "Anneals each new individual. Without it, the starts go to recombination as they are."
    );

    public static readonly Switch Recombination = new(
        "stage.recombination",
        "Crosses the individuals for the rest of the run. Without it, the run ends when the last is annealed."
    );
}
