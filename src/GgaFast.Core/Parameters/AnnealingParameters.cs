namespace GgaFast.Parameters;

/// <summary>
/// The temperatures and penalties of ruin and recreate. A temperature of 1 is the cost of driving to a neighbour and back.
/// </summary>
internal static class AnnealingParameters
{
    public static readonly RealParameter Hot = new(
        "cooling.hot",
        usual: 1.5,
        min: 0.01,
        max: 50,
        "The temperature at which annealing begins. Hotter loosens the start more, and loses more of it."
    );

    public static readonly RealParameter Molten = new(
        "cooling.molten",
        usual: 1,
        min: 0.01,
        max: 50,
        "The top of the band in which a plan takes its shape. Hotter melts a wrong structure, and spends steps on what does not last."
    );

    public static readonly RealParameter Set = new(
        "cooling.set",
        usual: 0.13,
        min: 0.001,
        max: 20,
        "The bottom of that band. Cooler polishes for longer, and passes through the band faster."
    );

    public static readonly RealParameter StiffHot = new(
        "cooling.stiff-hot",
        usual: 3.5,
        min: 0.01,
        max: 50,
        "The first temperature on long routes with windows. Hotter loosens the start more, and loses more of it."
    );

    public static readonly RealParameter StiffMolten = new(
        "cooling.stiff-molten",
        usual: 2.5,
        min: 0.01,
        max: 50,
        "The top of the band on long routes with windows. Hotter melts a structure that is wrong in time, and wastes more steps."
    );

    public static readonly RealParameter StiffSet = new(
        "cooling.stiff-set",
        usual: 0.55,
        min: 0.001,
        max: 20,
        "The bottom of the band on long routes with windows. Cooler polishes for longer, and passes through the band faster."
    );

    public static readonly RealParameter RuggedHot = new(
        "cooling.rugged-hot",
        usual: 7.5,
        min: 0.01,
        max: 50,
        "The first temperature on such routes with further rules. Hotter loosens the start more, and loses more of it."
    );

    public static readonly RealParameter RuggedMolten = new(
        "cooling.rugged-molten",
        usual: 5,
        min: 0.01,
        max: 50,
        "The top of the band on such routes with further rules. Hotter clears their hurdles, and wastes more steps."
    );

    public static readonly RealParameter RuggedSet = new(
        "cooling.rugged-set",
        usual: 0.7,
        min: 0.001,
        max: 20,
        "The bottom of the band on such routes with further rules. Cooler polishes for longer, and passes through the band faster."
    );

    public static readonly RealParameter MoltenAt = new(
        "cooling.molten-at",
        usual: 0.05,
        min: 0.001,
        max: 0.45,
        "The share of an anneal by which it is down to the band. More loosen the start for longer, and leave less for the band."
    );

    public static readonly RealParameter SetAt = new(
        "cooling.set-at",
        usual: 0.88,
        min: 0.5,
        max: 0.999,
        "The share of an anneal by which it leaves the band. More shape the plan for longer, and leave less for polishing."
    );

    public static readonly RealParameter Cold = new(
        "cooling.cold",
        usual: 0.04,
        min: 0.001,
        max: 10,
        "The last temperature of a plan that must stand by itself. Cooler finishes it better, and hurries the last steps."
    );

    public static readonly RealParameter ColdBeforeRecombination = new(
        "cooling.cold-before-recombination",
        usual: 0.12,
        min: 0.001,
        max: 10,
        "The last temperature of a plan that recombination will finish. Cooler gives better parents, and hurries the last steps."
    );

    public static readonly RealParameter YieldingRatio = new(
        "cooling.yielding-ratio",
        usual: 1.25,
        min: 1,
        max: 10,
        "Under a clock, a task that cools by less than this factor may end early. More keep cores busy, and skip part of the cooling."
    );

    public static readonly WholeParameter UnitNeighbours = new(
        "temperature.neighbours",
        usual: 4,
        min: 1,
        max: 48,
        "The unit of temperature follows the distance to this many neighbours. More make it larger and steadier."
    );

    public static readonly RealParameter LeastUnit = new(
        "temperature.least",
        usual: 0.25,
        min: 0.001,
        max: 1,
        "The least unit, in costs of a visit. More keep crowded places from freezing, and run dense problems hotter."
    );

    public static readonly RealParameter LeastPackedUnit = new(
        "temperature.least-when-packed",
        usual: 0.8,
        min: 0.001,
        max: 1,
        "The least unit for short routes under the fleet objective. More let clusters trade customers, and settle them later."
    );

    public static readonly RealParameter MostUnit = new(
        "temperature.most",
        usual: 1,
        min: 1,
        max: 20,
        "The largest unit, in costs of a visit. More run scattered customers hotter, and let a gap in the roads count."
    );

    public static readonly RealParameter FirstOverloadPenalty = new(
        "penalty.first-overload",
        usual: 2,
        min: 0.01,
        max: 100,
        "The first price of a unit of overload, over what the plan pays to carry one. More begin nearer to feasible, and stiffer."
    );

    public static readonly RealParameter FirstLatenessPenalty = new(
        "penalty.first-lateness",
        usual: 4,
        min: 0.01,
        max: 100,
        "The first price of a step of lateness, in steps of cost. More begin nearer to feasible, and stiffer."
    );

    public static readonly WholeParameter SparesPerKind = new(
        "spares.per-kind",
        usual: 2,
        min: 0,
        max: 24,
        "A task gets one empty route, and this many more for each kind of vehicle. More open routes freely, and slow the scans."
    );

    public static readonly WholeParameter MostSpares = new(
        "spares.most",
        usual: 24,
        min: 0,
        max: 200,
        "The most empty routes of a task. More let it choose among more kinds, and slow its scans."
    );
}
