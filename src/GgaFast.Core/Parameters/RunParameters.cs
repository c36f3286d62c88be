namespace GgaFast.Parameters;

/// <summary>The length of a generation, the end of a run, and what islands and devices trade.</summary>
internal static class RunParameters
{
    public static readonly WholeParameter StepsPerTask = new(
        "generation.steps-per-task",
        usual: 16_000,
        min: 100,
        max: 1_000_000,
        "The most steps of a task in a generation. More repay its set-up; fewer redraw the groups of routes more often."
    );

    public static readonly WholeParameter StepsPerCustomer = new(
        "generation.steps-per-customer",
        usual: 100,
        min: 1,
        max: 10_000,
        "On a small problem, a task has at most this many steps for each customer. Fewer give it more generations."
    );

    public static readonly WholeParameter LeastStepsPerCustomer = new(
        "generation.least-steps-per-customer",
        usual: 12,
        min: 1,
        max: 1000,
        "On a large problem, a full generation has at least this many steps for each customer. More repay the copying of plans."
    );

    public static readonly WholeParameter FewestGenerations = new(
        "generation.fewest",
        usual: 150,
        min: 1,
        max: 100_000,
        "Under a clock, generations shrink until a run has this many. More regroup a short run often, and spend longer on set-up."
    );

    public static readonly WholeParameter ShrunkStepsPerTask = new(
        "generation.shrunk-steps-per-task",
        usual: 1000,
        min: 10,
        max: 100_000,
        "Under a clock, no generation shrinks below this many steps for each task. Fewer follow the clock closely, at more set-up."
    );

    public static readonly WholeParameter ShrunkStepsPerCustomer = new(
        "generation.shrunk-steps-per-customer",
        usual: 4,
        min: 1,
        max: 1000,
        "Under a clock, no generation shrinks below this many steps for each customer. Fewer copy large plans more often."
    );

    public static readonly WholeParameter PatientSteps = new(
        "patience.fewest-steps",
        usual: 20_000,
        min: 0,
        max: 1_000_000_000,
        "With no limit given, a run waits at least this many steps for a gain. More end a small problem later, and more surely."
    )
    {
        IsShared = true,
    };

    public static readonly RealParameter PatientStepsPerCube = new(
        "patience.steps-per-cube",
        usual: 2,
        min: 0,
        max: 1000,
        "With no limit given, a run also waits this many steps times the cube of its stops. At 2, 150 stops get the whole time."
    )
    {
        IsShared = true,
    };

    public static readonly RealParameter PatiencesToCool = new(
        "patience.times-to-cool",
        usual: 3,
        min: 0.1,
        max: 30,
        "The first plan cools within this many times the patience, which counts from then. More give a better plan, later."
    );

    public static readonly RealParameter ExchangeTimeShare = new(
        "exchange.time-share",
        usual: 0.03,
        min: 0,
        max: 1,
        "Under a clock, islands skip exchanges once those take this share of mutation's time. More keep the others' plans fresher."
    );

    public static readonly WholeParameter MostShared = new(
        "exchange.most-shared",
        usual: 256,
        min: 1,
        max: 100_000,
        "An all-gather grows with the islands up to this many individuals. More give more mates, in larger messages."
    );

    public static readonly WholeParameter ScatterPeriod = new(
        "exchange.scatter-period",
        usual: 8,
        min: 1,
        max: 1000,
        "The generations between two scatters. Fewer mix the islands sooner, and part individuals from their mates."
    );

    public static readonly RealParameter ScatterShare = new(
        "exchange.scatter-share",
        usual: 0.8,
        min: 0,
        max: 1,
        "The share of the population that a scatter deals out. More mix the islands sooner, in larger messages."
    )
    {
        IsShared = true,
    };

    public static readonly Switch Immigration = new(
        "device.immigration",
        "Under a clock, an idle GPU anneals individuals of its own, which replace worse ones. It takes some of the host's time."
    );

    public static readonly RealParameter DeviceLeastShare = new(
        "device.least-share",
        usual: 0.5,
        min: 0,
        max: 10,
        "A GPU anneals its own individuals only if each gets this share of a host individual's steps. Less uses slower cards too."
    );

    public static readonly WholeParameter DeviceGenerations = new(
        "device.generations",
        usual: 30,
        min: 1,
        max: 1000,
        "The generations in which a GPU anneals its own individuals. More regroup their routes more often, on the host's time."
    );
}
